"""CSV, TSV, Markdown tables and pasted cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from surveys.common.csv_text import unguard_csv
from surveys.exchange.reading.grid import (
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_ROWS,
    Budget,
    Row,
    Sheet,
    SizeCheck,
    add_row,
    clean,
)
from surveys.exchange.reading.headings import classify
from surveys.exchange.reading.markdown import RULE, read_markdown
from surveys.exchange.reading.outcome import Unreadable

_SEPARATORS = "\t;,|"
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_DECLARED = re.compile(r'"?sep=(.)"?[^\w\r\n]*(?:\r\n|\r|\n)', re.IGNORECASE)
_MAX_LINE = 1_000_000


def read_delimited(text: str, check: SizeCheck) -> list[Sheet]:
    lines = max(text.count("\n"), text.count("\r"))
    if lines > 2 * MAX_ROWS:
        Budget().spend(0, rows=lines)
    declared = _DECLARED.match(text)
    separator = declared[1] if declared and declared[1] in _SEPARATORS else _separator(text[:100_000])
    # A CSV file may quote a table inside one of its cells.
    if (rule := RULE.search(text)) and (separator == "|" or not _in_quotes(text, rule.start(), separator)):
        return read_markdown(_lines(text), check)
    sheet, budget = Sheet("", delimited=True), Budget()
    for number, fields in _records(text, separator):
        if len(fields) > MAX_COLUMNS:
            raise Unreadable(f"The row has more than {MAX_COLUMNS:,} cells.", cell=f"row {number}")
        budget.spend(len(fields))
        cells = [clean(unguard_csv(field) if field[:1] == "'" else field) for field in fields]
        if any(cells) and not (declared and number == 1):
            budget.spend(0, rows=1)
            add_row(sheet, Row(number, cells), check)
            if sheet.too_large:
                break
    return [sheet]


def _in_quotes(text: str, position: int, separator: str) -> bool:
    return bool(text.count('"', 0, position) % 2) and f'{separator}"' in text[:position]


def _lines(text: str) -> Iterator[str]:
    for number, line in enumerate(_LINE.finditer(text), 1):
        if line.end() - line.start() > _MAX_LINE:
            raise Unreadable(f"The line is longer than {_MAX_LINE:,} characters.", cell=f"line {number}")
        yield line[0]


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    # Only a quotation mark that is never closed draws a line after the last into its cell.
    after_last = ["\n"]
    lines = chain(_lines(text), (after_last.pop() for _ in range(1)))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = lines_read = 0
    try:
        for number, fields in enumerate(reader, 1):
            if reader.line_num - lines_read > 1 and (
                not after_last or any(_holds_rows(f, separator, len(fields)) for f in fields)
            ):
                raise _open_quote(number)
            lines_read = reader.line_num
            yield number, fields
    except csv.Error:
        if reader.line_num - lines_read > 1:
            raise _open_quote(number + 1) from None
        raise Unreadable(
            f"A cell is longer than {MAX_CELL_LENGTH:,} characters.", cell=f"row {number + 1}"
        ) from None


def _holds_rows(field: str, separator: str, width: int) -> bool:
    """Whether a quoted cell has swallowed the ratings of its row, as it does after a stray quote."""
    first, *others = field.splitlines() or [""]
    cells = first.split(separator)[1:]
    return bool(others) and width > 1 and sum(cell.isdigit() and len(cell) < 3 for cell in cells) >= 2


def _open_quote(row: int) -> Unreadable:
    return Unreadable(
        "A quotation mark opens a cell here and is not closed, so the rows after it run together.",
        cell=f"row {row}",
    )


def _separator(start: str) -> str:
    """The one that reveals the most headings; failing that, the one that cuts the lines evenly."""

    def merit(separator: str) -> tuple[int, float]:
        if separator not in start:
            return 0, 0
        try:
            rows = [row for row in islice(csv.reader(_lines(start), delimiter=separator), 60) if row]
        except csv.Error:
            return 0, 0
        headings = max(
            len({(m.role, m.factor) for cell in row[:60] if (m := classify(clean(cell))) and m.strength > 1})
            for row in rows
        )
        width, count = Counter(map(len, rows)).most_common(1)[0]
        even = count / len(rows) if width > 1 and count >= 0.8 * len(rows) else 0
        return headings if headings > 1 else 0, even

    return max(_SEPARATORS, key=merit)
