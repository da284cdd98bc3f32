"""How a part of an answer is named and written in a page: the same for plain forms and for the script.

rating.12.3.value = 7            failure mode 12, factor 3; "x" is "I can't judge this"
comparison.53.45.confidence = H  factors' codes, in hex because a code may hold any character
"""

import re

from surveys.questionnaires.answers.changes import CellKey, Change, Part
from surveys.questionnaires.answers.judgements import Question

CANNOT_JUDGE = "x"
PARTS: dict[str, Part] = {"value": "value", "confidence": "confidence", "comment": "comment"}
_RATING = re.compile(r"rating\.([0-9]{1,18})\.([0-9]{1,18})\.(value|confidence|comment)")
_JUDGEMENT = re.compile(r"([a-z]+)\.([0-9a-f]*)\.([0-9a-f]*)\.(value|confidence)")


def key_of(about: CellKey | Question) -> str:
    if isinstance(about, Question):
        return f"{about.kind}.{about.first.encode().hex()}.{about.second.encode().hex()}"
    return f"rating.{about[0]}.{about[1]}"


def written(level: int | None) -> str:
    return CANNOT_JUDGE if level is None else str(level)


def change_of(name: str, text: str, stamp: int | None = None) -> Change:
    """Raises ValueError if no page has such a field. Whether the value is valid is for `answering`."""
    if match := _RATING.fullmatch(name):
        about, part = (int(match[1]), int(match[2])), PARTS[match[3]]
        if part == "value" and text == CANNOT_JUDGE:
            return Change(name, about, part, None, stamp)
        is_level = part == "value" and re.fullmatch("[0-9]{1,2}", text)
        return Change(name, about, part, int(text) if is_level else text, stamp)
    if match := _JUDGEMENT.fullmatch(name):
        first, second = (bytes.fromhex(code).decode() for code in (match[2], match[3]))
        return Change(name, Question(match[1], first, second), PARTS[match[4]], text, stamp)
    raise ValueError(name)
