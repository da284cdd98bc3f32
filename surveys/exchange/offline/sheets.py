"""The look of the questionnaire's sheets, and their drop-down lists."""

import math
from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation

from surveys.exchange.cells import xlsx_cell
from surveys.exchange.offline.questions import Options
from surveys.exchange.text_width import text_width

ACCENT = "0F6674"
TITLE, STRONG = Font(name="Calibri", size=16, bold=True), Font(name="Calibri", size=11, bold=True)
MUTED = Font(name="Calibri", size=10, color="556164")
_HEADING = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
_TO_FILL = PatternFill("solid", start_color="FFF9E5")
_RULE = Side("thin", color="C8CCCA")
_BOX, _OVER = Border(_RULE, _RULE, _RULE, _RULE), Border(top=Side("thin", color=ACCENT))
_WRAPPED = Alignment(wrap_text=True, vertical="center")
_LINE_HEIGHT, _TALLEST = 15, 400


class Page:
    """A sheet that is written row by row."""

    def __init__(
        self, book: Workbook, title: str, widths: Sequence[int], headings: Sequence[str] = ()
    ) -> None:
        self.sheet, self.widths, self.rows = book.create_sheet(title), widths, 0
        self.lists: dict[str, DataValidation] = {}
        self.sheet.sheet_view.showGridLines = False
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.page_setup.fitToHeight = 0
        self.sheet.page_setup.orientation = "landscape"
        for column, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width
        if headings:
            for cell in self.add(headings, _HEADING):
                cell.fill = PatternFill("solid", start_color=ACCENT)
            self.sheet.freeze_panes, self.sheet.print_title_rows = "A2", "1:1"

    def add(self, values: Sequence[str | None], font: Font | None = None, ruled: bool = False) -> list[Any]:
        cells = [xlsx_cell(self.sheet, value or None) for value in values]
        for cell in cells:
            cell.alignment = _WRAPPED
            if font:
                cell.font = font
            if ruled:
                cell.border = _OVER
        self.sheet.append(cells)
        self.rows += 1
        lines = max(_lines(value or "", width) for value, width in zip(values, self.widths, strict=False))
        height = lines * _LINE_HEIGHT * (2 if font is TITLE else 1) + 6
        self.sheet.row_dimensions[self.rows].height = min(height, _TALLEST)
        return cells

    def ask(self, cell: Any, source: str = "") -> None:
        """Mark the cell as one to fill in, from the list at `source` if there is one."""
        cell.fill, cell.border = _TO_FILL, _BOX
        cell.number_format = "@"  # Or "8-7" would turn into a date.
        if source and source not in self.lists:
            self.lists[source] = DataValidation(
                "list",
                formula1=source,
                allow_blank=True,
                showErrorMessage=True,
                error=_("Choose from the list."),
            )
            self.sheet.add_data_validation(self.lists[source])
        if source:
            self.lists[source].sqref.ranges.add(CellRange(cell.coordinate))


class Lists:
    """Drop-down lists live on a hidden sheet: written inline they may hold neither commas nor much text."""

    def __init__(self, book: Workbook) -> None:
        self.sheet = book.create_sheet("fmeaweb lists")
        self.sheet.sheet_state = "hidden"
        self.sources: dict[tuple[str, ...], str] = {}
        self.rows = 0

    def source(self, options: Options) -> str:
        if (key := tuple(options)) not in self.sources:
            for label in key:
                self.sheet.append([xlsx_cell(self.sheet, label)])
            first, self.rows = self.rows + 1, self.rows + len(key)
            self.sources[key] = f"{quote_sheetname(self.sheet.title)}!$A${first}:$A${self.rows}"
        return self.sources[key]


def _lines(text: str, width: int) -> int:
    return sum(max(1, math.ceil(text_width(line) * 1.08 / width)) for line in text.split("\n"))
