"""An XLSX workbook as sheets of text."""

from bisect import bisect_left, bisect_right
from datetime import datetime

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel

from surveys.exchange.cells import unescape_xlsx
from surveys.exchange.reading.grid import (
    MAX_COLUMNS,
    MAX_ROWS,
    Budget,
    Formula,
    FromAbove,
    FromLeft,
    Row,
    Sheet,
    SizeCheck,
    add_row,
    clean,
)
from surveys.exchange.reading.outcome import Unreadable
from surveys.exchange.reading.xlsx_parts import (
    DAMAGE,
    Attributes,
    Package,
    RichText,
    SharedStrings,
    Style,
    cell_styles,
)

MAX_SHEETS = 600
_PLAIN = Style()


def read_workbook(data: bytes, check: SizeCheck | None = None) -> list[Sheet]:
    name = ""
    try:
        package = Package(data)
        parts = package.related(package.workbook)
        paths = dict(parts.values())
        strings = SharedStrings(package, paths.get("sharedStrings", "xl/sharedstrings.xml"))
        styles = cell_styles(package, paths.get("styles", ""))
        listed = package.elements(package.workbook, "sheet")
        if len(listed) > MAX_SHEETS:
            raise Unreadable(f"The workbook has more than {MAX_SHEETS} sheets, which is the limit.")
        sheets, budget = [], Budget()
        for number, (_, entry) in enumerate(listed, 1):
            name = clean(unescape_xlsx(entry["name"])) or f"Sheet {number}"
            kind, path = parts.get(entry.get("id", ""), ("", ""))
            if kind == "worksheet":
                sheet = Sheet(name, hidden=entry.get("state", "visible") != "visible")
                reader = _SheetReader(sheet, strings, styles, budget, check)
                for _chunk in package.stream(path, reader.start, reader.end):
                    if sheet.too_large:
                        break
                sheets.append(sheet)
    except DAMAGE:
        raise Unreadable(
            "The workbook is damaged or incomplete. Open it in a spreadsheet program and save it again.", name
        ) from None
    return sheets


class _SheetReader:
    def __init__(
        self,
        sheet: Sheet,
        strings: SharedStrings,
        styles: dict[str, Style],
        budget: Budget,
        check: SizeCheck | None,
    ) -> None:
        self.sheet, self.strings, self.styles, self.budget = sheet, strings, styles, budget
        self.check = check
        self.row = Row(0, [])
        self.row_hidden = False
        self.width = 0
        self.column = -1
        self.cell: Attributes = {}
        self.value: str | None = None
        self.formula: str | None = None
        self.inline = RichText()

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self.column = column_index_from_string(letters) - 1 if letters else self.column + 1
            self.cell, self.value, self.formula = attributes, None, None
            if self.column >= MAX_COLUMNS:
                raise ValueError("No sheet has such a column.")
        elif tag == "row":
            self.row = Row(int(float(attributes.get("r", self.row.number + 1))), [])
            self.row_hidden = attributes.get("hidden") in ("1", "true")
            self.column = -1
            if self.row.number > MAX_ROWS:
                raise ValueError("No sheet has such a row.")
        elif tag == "mergeCell":
            self._merge(attributes["ref"])
        else:
            self.inline.start(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self.value = text
        elif tag == "c":
            self._store()
        elif tag == "f":
            self.formula = text
        elif tag == "row" and self.row.cells:
            self.budget.spend(0, rows=1)
            self.width = max(self.width, len(self.row.cells))
            add_row(self.sheet, self.row, self.check)
            if self.row_hidden:
                self.sheet.hidden_rows.add(self.row.number)
        elif tag == "sheetData":
            self.sheet.rows.sort(key=_number)
        else:
            self.inline.end(tag, text)

    def _store(self) -> None:
        style = self.styles.get(self.cell.get("s", "0"), _PLAIN)
        if text := self._text(self.cell.get("t", "n"), style):
            self._put(self.row, self.column, text)
            if style.struck:
                self.sheet.struck.add((self.row.number, self.column))

    def _text(self, kind: str, style: Style) -> str:
        if kind == "inlineStr":
            return self.inline.take()
        if not self.value:
            gives_blank = kind == "str" and self.value is not None
            return "" if self.formula is None or gives_blank else Formula(f"={self.formula}")
        if kind == "s":
            return self.strings[int(self.value)]
        if kind == "b":
            return "TRUE" if self.value == "1" else "FALSE"
        if kind != "n":
            return clean(unescape_xlsx(self.value))
        number = float(self.value)
        if style.date and 0 <= number < 2_900_000:
            moment = from_excel(number)
            return str(moment.date() if isinstance(moment, datetime) else moment)
        return clean(f"{number * 100:.12g}%" if style.percent else f"{number:.15g}")

    def _put(self, row: Row, column: int, text: str) -> None:
        missing = column + 1 - len(row.cells)
        self.budget.spend(max(missing, 1))
        row.cells.extend([""] * missing)
        row.cells[column] = text

    def _merge(self, reference: str) -> None:
        left, top, right, bottom = range_boundaries(reference)
        if not (left and top and right and bottom):
            return
        rows = self.sheet.rows
        first, last = bisect_left(rows, top, key=_number), bisect_right(rows, bottom, key=_number)
        if first >= last or rows[first].number != top or not (text := rows[first].at(left - 1)):
            return
        above, beside = text if isinstance(text, Formula) else FromAbove(text), FromLeft(text)
        for row in rows[first:last]:
            if row.number != top:
                self._put(row, left - 1, above)
            for column in range(left, min(right, self.width)):
                self._put(row, column, beside)


def _number(row: Row) -> int:
    return row.number
