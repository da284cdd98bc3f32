"""Some forms, such as the VDA's, list ratings down the page: as they are, then after each change."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from surveys.exchange.reading.grid import Row, fold
from surveys.exchange.reading.table import Table
from surveys.exchange.reading.vocabulary import words

_DATED = r"(?: \d+)*"
_INITIAL = re.compile(rf"(?:anfangsstand|initial state|etat initial){_DATED}")
_REVISED = re.compile(rf"(?:anderungsstand|revision state|revised state){_DATED}")
_AFTER = words(
    "after, after action, after mitigation, post mitigation, residual, après, nachher, después, 措施后"
)


def initial_rows(table: Table, revised: list[int]) -> Iterator[Row]:
    """The table's body, with each initial state on its cause's row. Later states go to `revised`."""
    controls = [column.index for column in table.having("controls")]
    subjects = [column.index for column in table.having("name", "effect", "cause")]
    ratings = [column.index for column in table.having("rating") if column.factor != "S"]
    unread = [c.index for c in table.having("ignore") if any(fold(text) in _AFTER for text in c.samples)]
    waiting, later, last = None, False, Row(0, [])
    for row in table.body:
        labels = {index: fold(row.own(index)) for index in controls if len(row.own(index)) < 40}
        initial = [index for index, label in labels.items() if _INITIAL.fullmatch(label)]
        new = any(map(row.own, subjects))
        later = not new and (later or any(map(_REVISED.fullmatch, labels.values())))
        if waiting and (new or later):
            yield waiting
        elif waiting:
            row = Row(row.number, [a or b for a, b in zip_longest(waiting.cells, row.cells, fillvalue="")])
        waiting = None
        same = all(row.own(index) in ("", last.at(index)) for index in subjects)
        last = row
        if later or (same and any(fold(row.own(index)) in _AFTER for index in unread)):
            revised.append(row.number)
        elif initial and not any(map(row.own, ratings)):
            waiting = Row(row.number, ["" if i in initial else text for i, text in enumerate(row.cells)])
        else:
            yield row
    if waiting:
        yield waiting
