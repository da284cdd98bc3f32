"""Tables as the sheets of a workbook. Rows are streamed, so memory does not grow with them."""

import io
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from datetime import date
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from surveys.exchange.cells import xlsx_cell
from surveys.exchange.exporting.widths import content_widths, lines_needed, longest_word
from surveys.exchange.text_width import text_width
from surveys.rankings.charts.chart import ACCENT, LINE
from surveys.rankings.tables import Column, Table

WIDEST_COLUMN, MARGIN = 52, 3  # characters
LINE_HEIGHT, TALLEST_ROW = 15, 409  # points; Excel allows no more
PRINTED_WIDTH = 400  # characters across one page, shrunk to fit
WIDEST_FROZEN = 70  # wider than this, frozen columns would fill a small screen
HEADER_FONT = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
CAPTION_FONT = Font(name="Calibri", size=12, bold=True)
HEADER_FILL = PatternFill("solid", fgColor=ACCENT[1:])
RULE = Border(bottom=Side("thin", color=LINE[1:]))


@dataclass(frozen=True)
class Sheet:
    name: str
    table: Table
    frozen_columns: int = 0
    captioned: bool = False  # the table's title stands in a row above the header
    widest: int = WIDEST_COLUMN


def write_workbook(sheets: Iterable[Sheet]) -> bytes:
    book, out = Workbook(write_only=True), io.BytesIO()
    book.properties.creator = "fmeaweb"
    for sheet in sheets:
        _write(book.create_sheet(sheet.name), sheet)
    book.save(out)
    return out.getvalue()


def _write(page: Any, sheet: Sheet) -> None:
    table = sheet.table
    widths = _widths(sheet)
    _lay_out(page, sheet, widths)
    if sheet.captioned:
        caption = xlsx_cell(page, table.title)
        caption.font = CAPTION_FONT
        page.append([caption])
    header = 2 if sheet.captioned else 1
    _fit_height(page, header, [column.heading for column in table.columns], widths)
    page.append([_heading(page, column) for column in table.columns])
    looks = [_look(page, column) for column in table.columns]
    for number, row in enumerate(table.rows, header + 1):
        _fit_height(page, number, row, widths)
        page.append([_cell(page, value, look) for value, look in zip(row, looks, strict=True)])


def _widths(sheet: Sheet) -> list[int]:
    """Wide enough for the values, and for a heading on about two lines."""
    return [
        min(
            max(content, longest_word(column.heading) + 1, text_width(column.heading) // 2) + MARGIN,
            sheet.widest,
        )
        for column, content in zip(sheet.table.columns, content_widths(sheet.table), strict=True)
    ]


def _fit_height(page: Any, number: int, values: Sequence[Any], widths: list[int]) -> None:
    """Not every spreadsheet program makes room for wrapped text by itself."""
    cells = zip(values, widths, strict=True)
    lines = max(
        (lines_needed(text, width - MARGIN) for text, width in cells if isinstance(text, str)), default=1
    )
    if lines > 1:
        page.row_dimensions[number].height = min(LINE_HEIGHT * lines + 2, TALLEST_ROW)


def _lay_out(page: Any, sheet: Sheet, widths: list[int]) -> None:
    header = 2 if sheet.captioned else 1
    for at, width in enumerate(widths, 1):
        page.column_dimensions[get_column_letter(at)].width = width
    frozen = sheet.frozen_columns if sum(widths[: sheet.frozen_columns]) <= WIDEST_FROZEN else 1
    page.freeze_panes = f"{get_column_letter(frozen + 1)}{header + 1}"
    page.sheet_view.showGridLines = False
    page.print_title_rows = f"1:{header}"
    page.page_setup.orientation = "landscape"
    page.page_setup.paperSize = 9  # A4
    page.sheet_properties.pageSetUpPr.fitToPage = True
    page.page_setup.fitToWidth, page.page_setup.fitToHeight = sum(widths) // PRINTED_WIDTH + 1, 0
    page.page_margins.left = page.page_margins.right = 0.4
    page.oddFooter.center.text = "&A, &P / &N"


def _aligned(column: Column, vertical: str) -> Alignment:
    side = "right" if column.is_number else "left"
    return Alignment(horizontal=side, vertical=vertical, wrap_text=True, indent=1)


def _heading(page: Any, column: Column) -> Any:
    cell = xlsx_cell(page, column.heading)
    cell.font, cell.fill, cell.alignment = HEADER_FONT, HEADER_FILL, _aligned(column, "bottom")
    return cell


def _look(page: Any, column: Column) -> Any:
    """A column's style, registered once: setting its parts on every cell takes several times as long."""
    cell = xlsx_cell(page, None)
    cell.alignment, cell.border = _aligned(column, "top"), RULE
    if column.is_number:
        cell.number_format = "0.0%" if column.percent else f"{0:.{column.places}f}"
    return cell._style


def _cell(page: Any, value: Any, look: Any) -> Any:
    cell = xlsx_cell(page, value if value is None or isinstance(value, int | float | date) else str(value))
    guarded = cell.has_style and cell.quotePrefix
    cell._style = copy(look)
    if guarded:
        cell.quotePrefix = True
    if isinstance(value, date):
        cell.number_format = "yyyy-mm-dd"
    return cell
