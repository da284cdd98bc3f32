"""The tables of a Markdown document. Those with the same header are one sheet, under their headings."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from surveys.exchange.reading.grid import MAX_COLUMNS, Budget, Row, Sheet, SizeCheck, add_row, clean, fold
from surveys.exchange.reading.outcome import Unreadable

RULE = re.compile(r"^(?=[^\n|]*\|)(?=[^\n-]*-)[ \t|:-]+\r?$", re.MULTILINE)
_BAR = re.compile(r"(?<!\\)\|")
_CODE = re.compile(r"`[^`\s][^`]*`")
_MARKED = re.compile(r"(\*\*|~~|`)([^*~`]+)\1")
_MAX_TABLES = 200
_MAX_PROSE = 500


def read_markdown(lines: Iterable[str], check: SizeCheck) -> list[Sheet]:
    sheets: dict[tuple[str, ...], Sheet] = {}
    titles: dict[int, Row] = {}  # By the line of the header under them.
    prose: list[str] = []
    sheet, title, budget = None, None, Budget()
    for (number, line), (_, following) in pairwise(_numbered(lines)):
        if "|" not in line or not (sheet or RULE.match(following)):
            sheet = None
            if line.startswith("#"):
                title = Row(number, [f"{_plain(line.lstrip('#'))}:"])
            elif line and len(prose) < _MAX_PROSE:
                prose.append(_plain(line))
        elif not RULE.match(line):
            cells = _cells(line, number)
            budget.spend(len(cells), rows=1)
            row = Row(number, [_plain(cell) for cell in cells])
            if not sheet or RULE.match(following):
                sheet = sheets.setdefault(tuple(map(fold, row.cells)), Sheet("", delimited=True, prose=prose))
                if len(sheets) > _MAX_TABLES:
                    raise Unreadable(f"The file has more than {_MAX_TABLES} tables, which is the limit.")
                if title:
                    titles[number], title = title, None
            sheet.struck |= {(number, index) for index, cell in enumerate(cells) if "~~" in cell}
            if any(row.cells) and not sheet.too_large:
                add_row(sheet, row, check)
    for sheet in sheets.values():
        if sheet.rows and len(sheets) > 1:
            sheet.name = f"table at line {sheet.rows[0].number}"
        _put_titles(sheet, titles)
    return list(sheets.values())


def _numbered(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    yield from enumerate(map(str.strip, lines), 1)
    yield 0, ""


def _cells(line: str, number: int) -> list[str]:
    line = _CODE.sub(lambda code: code[0] if " |" in code[0] else _BAR.sub(r"\\|", code[0]), line)
    cells = _BAR.split(line.removeprefix("|").removesuffix("|"))
    if len(cells) > MAX_COLUMNS:
        raise Unreadable(f"The row has more than {MAX_COLUMNS:,} cells.", cell=f"row {number}")
    return cells


def _plain(text: str) -> str:
    return clean(re.sub(r"<br ?/?>", "\n", _MARKED.sub(r"\2", text)).replace("\\|", "|"))


def _put_titles(sheet: Sheet, titles: dict[int, Row]) -> None:
    """Where the table comes in parts, each part's heading stands over its rows."""
    if sum(row.number in titles for row in sheet.rows) > 1:
        rows = []
        for row in sheet.rows:
            rows += [row, titles[row.number]] if row.number in titles else [row]
        sheet.rows = rows
