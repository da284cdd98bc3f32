"""A question as a page shows it, and a screen of them."""

import json
import zlib
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from surveys.questionnaires.delphi.feedback import Feedback
from surveys.questionnaires.expert.fields import CANNOT_JUDGE
from surveys.questionnaires.expert.sitting import PROPOSE, REVIEW, WELCOME
from surveys.questionnaires.models import Confidence, Judgement, Rating

BAR_STEPS = 10  # the heights that the stylesheet has


class Option(NamedTuple):
    value: str
    face: str  # what its target shows
    label: str = ""
    meaning: str = ""
    digit: str = ""  # the key that chooses it


class Bar(NamedTuple):
    level: int
    answers: int
    height: int


@dataclass
class Row:
    key: str
    title: str
    hint: str
    options: list[Option]
    look: str = "scale"  # numbers in a row; "words" in a row; or a "list"
    ends: tuple[str, str] | None = None
    is_rating: bool = False
    asks_confidence: bool = False
    # By part. An answer carried over has no value until it is kept: it is `keepable`.
    parts: dict[str, str] = field(
        default_factory=lambda: dict.fromkeys(("value", "confidence", "comment"), "")
    )
    stamps: dict[str, int] = field(default_factory=dict)
    keepable: str = ""
    last: str = ""  # the expert's own value in the round before
    feedback: Feedback | None = None

    def fill(self, answer: Rating | Judgement, value: str) -> None:
        self.parts |= {"value": "" if answer.carried else value, "confidence": answer.confidence}
        self.stamps = {"value": answer.stamp, "confidence": answer.confidence_stamp}
        self.keepable = value if answer.carried else ""
        if isinstance(answer, Rating):
            self.parts["comment"], self.stamps["comment"] = answer.comment, answer.comment_stamp

    @property
    def stored(self) -> dict[str, tuple[str, int]]:
        """Each field's value and stamp, by name."""
        asked = ["value", *["confidence"] * self.asks_confidence, *["comment"] * self.is_rating]
        return {f"{self.key}.{part}": (self.parts[part], self.stamps.get(part, 0)) for part in asked}

    @property
    def needs_confidence(self) -> bool:
        return self.asks_confidence and self.parts["value"] not in ("", CANNOT_JUDGE)

    @property
    def chosen(self) -> Option | None:
        return self.option(self.parts["value"])

    @property
    def last_option(self) -> Option | None:
        return self.option(self.last)

    def option(self, value: str) -> Option | None:
        return next((option for option in self.options if option.value == value), None)

    @property
    def confidence(self) -> str:
        return (
            self.parts["confidence"] if self.asks_confidence and self.parts["value"] != CANNOT_JUDGE else ""
        )

    @property
    def confidence_label(self) -> str:
        return str(dict(Confidence.choices).get(self.confidence, ""))

    @property
    def bars(self) -> list[Bar]:
        counts = Counter(self.feedback.levels if self.feedback else ())
        most = max(counts.values(), default=1)
        levels = range(1, len(self.options) + 1)
        return [Bar(level, counts[level], -(-counts[level] * BAR_STEPS // most)) for level in levels]


@dataclass
class Screen:
    step: str
    place: str
    title: str
    text: str
    rows: list[Row]
    back: str
    next: str
    onward: str
    group: str = ""
    details: list[tuple[str, str]] = field(default_factory=list)
    must_differ: bool = False

    def __post_init__(self) -> None:
        stored = {name: state for row in self.rows for name, state in row.stored.items()}
        self.shown = json.dumps(stored, ensure_ascii=False, separators=(",", ":"))

    @property
    def asks_confidence(self) -> bool:
        return any(row.asks_confidence for row in self.rows)

    @property
    def confidence(self) -> str:
        """Only each answer's own confidence is stored. The screen's is the most common of them."""
        given = Counter(filter(None, (row.confidence for row in self.rows)))
        return given.most_common(1)[0][0] if given else ""

    def leads_to(self, button: str) -> str:
        """The step for the value of the button that was pressed."""
        aside = {"propose": f"{PROPOSE}&from={self.step}", "review": REVIEW, "welcome": WELCOME}
        return ({"back": self.back, "skip": self.onward} | aside).get(button, self.next)

    @property
    def can_keep(self) -> bool:
        return any(row.keepable for row in self.rows)

    @property
    def edition(self) -> int:
        """Changes when anything but the answers does, so that a copy fetched ahead is known to be old."""
        rows = [
            (row.key, row.title, row.hint, row.options, row.asks_confidence, row.feedback)
            for row in self.rows
        ]
        words = (self.place, self.title, self.text, self.details, self.back, self.next, rows)
        return zlib.crc32(repr(words).encode())
