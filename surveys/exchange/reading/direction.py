"""Signs that a factor's numbers run from worst to best, against the custom of FMEA."""

import re
from collections.abc import Iterable

from surveys.exchange.reading.grid import Row, Sheet, fold
from surveys.exchange.reading.headings import factor_in
from surveys.exchange.reading.values import Number
from surveys.exchange.reading.vocabulary import BEST, WORST, WORST_IN_ITS_COLUMN, words

ANCHOR = re.compile(r"(?<![\d.])(\d{1,3}) ?[=:] ?([^\d=,;)\n]+)")  # "1 = worst"
_EXPLAINED = re.compile(r" [-–—] |[:(\n]")  # "Catastrophic - may kill"
_EDGE_ROWS = _COLUMNS = 60


def calls_one_worst(factor: str, heading: str, numbers: Iterable[Number], legend: set[str]) -> bool:
    """`factor` is S, O or D, or empty for any other."""
    anchors = [(int(number), fold(label)) for number, label in ANCHOR.findall(heading)]
    ones = {label for number, label in anchors if number <= 1} | {n.label for n in numbers if n.value == 1}
    tops = {label for number, label in anchors if number >= 3}
    worst = set(words(WORST[factor])) if factor in WORST else set()
    return bool(
        legend & worst
        or ones & {"worst", *worst, *words(WORST_IN_ITS_COLUMN.get(factor, "worst"))}
        or tops & {"best", *words(BEST.get(factor, "best"))}
    )


def legend_words(sheets: list[Sheet]) -> set[str]:
    """What the file's legends call level 1: the text beside a 1 in a column that counts 1, 2, 3."""
    found = set()
    for sheet in sheets:
        rows = sheet.rows[:_EDGE_ROWS] + sheet.rows[_EDGE_ROWS:][-_EDGE_ROWS:]
        for first, second, third in zip(rows, rows[1:], rows[2:], strict=False):
            for index in (i for i, text in enumerate(second.cells[:_COLUMNS]) if text == "2"):
                if {first.at(index), third.at(index)} == {"1", "3"}:
                    found |= _beside(first if first.at(index) == "1" else third, index)
    return found


def notes_on_factors(sheets: list[Sheet]) -> dict[str, str]:
    """Lines such as "Severity: 1 = catastrophic" outside the table, by the one factor that they name."""
    notes: dict[str, str] = {}
    for sheet in sheets:
        rows = sheet.rows[:_EDGE_ROWS] + sheet.rows[_EDGE_ROWS:][-_EDGE_ROWS:]
        for text in [*sheet.prose, *(" ".join(row.own_texts()[:_COLUMNS]) for row in rows)]:
            anchor = ANCHOR.search(text)
            factor = factor_in(text[: anchor.start()]) if anchor and len(text) < 300 else ""
            if factor and {factor_in(word) for word in fold(text).split() if len(word) > 3} <= {factor, ""}:
                notes[factor] = f"{notes.get(factor, '')}\n{text}"
    return notes


def _beside(row: Row, index: int) -> set[str]:
    """A word between two different numbers may belong to either, and says nothing."""
    left, far_left, right, far_right = (
        row.at(i) if i >= 0 else "" for i in (index - 1, index - 2, index + 1, index + 2)
    )
    if (left.isdigit() or right.isdigit()) and "1" not in (left, right):
        return set()  # A risk matrix.
    return {
        fold(_EXPLAINED.split(word)[0])
        for word, far in ((left, far_left), (right, far_right))
        if far == "1" or not far.isdigit()
    }
