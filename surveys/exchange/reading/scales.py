"""The scale that the ratings are on, its direction, and the level that each cell stands for."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field

from engine.limits import MAX_LEVELS, MIN_LEVELS
from surveys.exchange.reading.direction import ANCHOR, calls_one_worst, legend_words, notes_on_factors
from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.grid import Formula, Sheet, fold, identity
from surveys.exchange.reading.outcome import Choices, FactorScale, Note, Reading, quoted
from surveys.exchange.reading.values import Number, is_date, is_unrated, number_in
from surveys.exchange.reading.vocabulary import UNDETECTED, pattern

_USUAL_LEVELS = (4, 5, 10)
_MAX_WORDS = 12
_CLASSES = pattern("class, classification, category, cat")
_RANGE = re.compile(r"(?<![\d.])([01]) ?(?:[-–—~…]|\.{2,3}|to|à|a|bis|到|至) ?(\d{1,3})(?![\d.,]\d|\d)")


@dataclass
class Evidence:
    """What the file says of one factor."""

    place: Note
    headings: set[str] = field(default_factory=set)
    cells: Counter[str] = field(default_factory=Counter)

    @property
    def numbers(self) -> list[tuple[Number, int]]:
        return [(number, count) for text, count in self.cells.items() if (number := number_in(text))]

    def share(self, low: float, high: float) -> float:
        """How many of the numbers lie strictly between the two."""
        numbers = self.numbers
        return sum(n for number, n in numbers if low < number.value < high) / (
            sum(n for _, n in numbers) or 1
        )

    def stated(self) -> tuple[int, int] | None:
        text = " ".join(sorted(self.headings))
        if "%" in text or self._all_percent():
            return 0, 100
        # "1-3 low, 4-6 medium" describes bands, not the scale.
        ends = [int(n) for n in re.findall(r"\d+", text) if int(n) <= 100]
        anchors = [int(number) for number, _ in ANCHOR.findall(text)]
        if (found := _RANGE.search(text)) and int(found[2]) >= MIN_LEVELS:
            return int(found[1]), max([int(found[2]), *(n for n in ends if n in (5, 10))])
        if anchors and min(anchors) <= 1 and max(anchors) >= MIN_LEVELS:
            return min(anchors), max(anchors)
        out_of = {number.out_of for number, _ in self.numbers} - {0}
        return (1, max(out_of)) if out_of else None

    def _all_percent(self) -> bool:
        return {number.percent for number, _ in self.numbers if number.value} == {True}


class BadCell(Exception):
    pass


class Scales:
    def __init__(self, choices: Choices, factors: Factors, reading: Reading) -> None:
        self.choices, self.factors, self.reading = choices, factors, reading
        self.levels = MAX_LEVELS
        self.by_factor: dict[str, FactorScale] = {}
        self.refused: set[str] = set()
        self._levels_of_words: dict[str, dict[str, int]] = {}

    def settle(self, evidence: dict[str, Evidence], sheets: list[Sheet], project_levels: int | None) -> None:
        stated = {code: _without_unused_zero(e) for code, e in evidence.items()}
        if evidence and all(e.share(10, 100.5) > 0.5 and e.share(50, 100.5) for e in evidence.values()):
            stated = {code: span or (0, 100) for code, span in stated.items()}
        chosen = {code: self.choices.ranges.get(code, self.choices.ranges.get("*")) for code in evidence}
        plain = [e for code, e in evidence.items() if not chosen[code] and not stated[code]]
        as_levels = {
            code: (1, int(span[1]))
            for code, span in chosen.items()
            if span and span[0] == 1 and span[1] >= MIN_LEVELS
        }
        self.levels = project_levels or self.choices.levels or self._guess(plain, {**stated, **as_levels})
        if project_levels and self.levels > 5 and plain and not any(e.share(5, math.inf) for e in plain):
            self.reading.warn(
                f"No rating is above 5, and the project's scale is 1 to {self.levels}. "
                "If the file uses a shorter scale, give its range."
            )
        legend, notes = legend_words(sheets), notes_on_factors(sheets)
        for code in self.factors.ordered(list(evidence)):
            scale = self.by_factor[code] = FactorScale(code, self.factors.name(code), range=chosen[code])
            span = stated[code]
            overruled = self.choices.levels and not project_levels and span and span[0] == 1 and span[1] <= 10
            if span and not scale.range and span != (1, self.levels) and not overruled:
                scale.range = span
                self._warn(
                    evidence[code],
                    f"{scale.name} runs from {span[0]} to {span[1]}, and was spread evenly over "
                    f"the levels 1 to {self.levels}.",
                )
            self._direct(scale, evidence[code], legend, notes)
            self._list_words(scale, evidence[code])
            self._check(scale, evidence[code])

    def _guess(self, plain: list[Evidence], stated: dict[str, tuple[int, int] | None]) -> int:
        said = [high - low + 1 for low, high in filter(None, stated.values()) if high - low < MAX_LEVELS]
        seen = [number.value for e in plain for number, _ in e.numbers if number.value <= MAX_LEVELS]
        seen += [level for levels in self.choices.words.values() for level in levels.values()]
        if said and max(said) >= max(seen, default=0):
            return max(said)
        levels = next((n for n in _USUAL_LEVELS if n >= max(seen, default=MAX_LEVELS)), MAX_LEVELS)
        if levels < MAX_LEVELS:
            self.reading.warn(
                f"The file does not state its scale, and 1 to {levels} was assumed from its ratings. "
                "Set the scale if that is wrong."
            )
        return levels

    def _direct(
        self, scale: FactorScale, evidence: Evidence, legend: set[str], notes: dict[str, str]
    ) -> None:
        if scale.code in self.choices.reverse:
            scale.reverse = self.choices.reverse[scale.code]
            return
        usual = next((code for code in "SOD" if self.factors.standard(code) == scale.code), "")
        text = "\n".join(evidence.headings)
        numbers = (number for number, _ in evidence.numbers)
        percent = evidence.stated() == (0, 100) and "%" in text + "".join(evidence.cells)
        if calls_one_worst(usual, f"{text}\n{notes.get(usual, '')}", numbers, legend):
            reason = "The file calls level 1 the worst"
        elif usual == "D" and percent and not UNDETECTED.search(fold(text)):
            reason = "A high percentage detected is good"
        else:
            if usual == "S" and self.levels == 4 and _CLASSES.search(fold(text)):
                message = "In MIL-STD-1629, severity class 1 is the worst. If it is here, set the direction."
                self._warn(evidence, message)
            return
        scale.reverse = True
        self._warn(
            evidence, f"{reason}, so {scale.name} was turned round. Set its direction if that is wrong."
        )

    def _list_words(self, scale: FactorScale, evidence: Evidence) -> None:
        labels = self.factors.of_project.get(scale.code, {}).get("labels", [])
        known = {identity(label): level for level, label in enumerate(labels, 1) if not number_in(label)}
        known |= {identity(word): level for word, level in self.choices.words.get(scale.code, {}).items()}
        self._levels_of_words[scale.code] = known
        found = {
            identity(text): str(text)
            for text in evidence.cells
            if not (number_in(text) or is_unrated(text) or is_date(text) or text.startswith(("=", "#")))
        }
        if len(found) <= _MAX_WORDS:
            scale.words = {text: known.get(key) for key, text in sorted(found.items())}

    def _check(self, scale: FactorScale, evidence: Evidence) -> None:
        """Refuse a column that is mostly off the scale: skipping rows would leave the rest misread."""
        rated = sum(count for text, count in evidence.cells.items() if not is_unrated(text))
        unknown = [word for word, level in scale.words.items() if level is None]
        values = [number.value for number, _ in evidence.numbers]
        off_scale = evidence.share(MAX_LEVELS, math.inf) + evidence.share(0, 1)
        between = sum(count for number, count in evidence.numbers if not number.value.is_integer())
        option = ""
        if rated > 1 and 2 * sum(evidence.cells[word] for word in unknown) > rated:
            problem = (
                f"{scale.name} is rated in words or letters ({', '.join(map(quoted, unknown))}), whose order "
                "cannot be told for sure. Give each its level, or ignore the column."
            )
        elif not scale.range and off_scale >= 0.5 and off_scale * rated > 1.5:
            option = f"--range {scale.code}=LOW-HIGH, with the two ends of its scale"
            problem = (
                f"{scale.name} runs from {min(values):g} to {max(values):g} here, which is no scale of 1 to "
                f"{self.levels}. Give its range, to spread it over the levels, or ignore the column."
            )
        elif not scale.range and between > 1 and 3 * between > rated:
            option = f"--range 1-{self.levels}"
            problem = (
                f"Many ratings of {scale.name} lie between two levels, as averages do. Import each "
                f"expert's own ratings, or give the range 1-{self.levels} to have these rounded."
            )
        else:
            return
        self.refused.add(scale.code)
        self.reading.refuse(problem, evidence.place.sheet, evidence.place.cell, option)

    def _warn(self, evidence: Evidence, message: str) -> None:
        self.reading.warn(message, evidence.place.sheet, evidence.place.cell)

    def level(self, code: str, text: str) -> int:
        scale, number = self.by_factor[code], number_in(text)
        if (level := self._levels_of_words[code].get(identity(text))) is not None:
            if not 1 <= level <= self.levels:
                raise BadCell(f"{quoted(text)} was given level {level}; the scale is 1 to {self.levels}.")
            return level
        if number is None:
            raise BadCell(why_no_number(text, f"a rating of {scale.name}"))
        low, high = scale.range or (1, self.levels)
        if not low <= number.value <= high or (number.percent and not scale.range):
            raise BadCell(f"{scale.name} is {quoted(text)}, outside the scale of {low:g} to {high:g}.")
        if not scale.range and not number.value.is_integer():
            raise BadCell(
                f"{scale.name} is {quoted(text)}, between two levels. Give a range to have it rounded."
            )
        position = (number.value - low) / (high - low)
        return 1 + math.floor((1 - position if scale.reverse else position) * (self.levels - 1) + 0.5 + 1e-9)


def why_no_number(text: str, wanted: str) -> str:
    if isinstance(text, Formula):
        return "This formula was saved without its value. Open the file in a spreadsheet program and save it."
    if is_date(text):
        return (
            f"This is a date or a time ({text}), not {wanted}. Spreadsheets turn entries like 8-7 into dates."
        )
    return f"{quoted(text)} is not {wanted}."


def _without_unused_zero(evidence: Evidence) -> tuple[int, int] | None:
    span = evidence.stated()
    if span and span[0] == 0 and span[1] <= MAX_LEVELS and not evidence.share(-1, 1):
        return 1, span[1]
    return span
