"""A table as Word's XML. Filling python-docx's own tables cell by cell takes minutes for a long one."""

from datetime import date
from typing import Any
from xml.sax.saxutils import escape

from django.utils.dateformat import format as format_date
from docx.oxml import parse_xml

from surveys.common.text import legal_in_xml
from surveys.exchange.exporting.widths import content_widths, longest_word
from surveys.exchange.exporting.word_styles import TEXT_WIDTH, W
from surveys.rankings.tables import Column, Table

CHARACTER, PADDING = 92, 220  # in twentieths of a point
UNBROKEN = 12  # characters: a column this narrow never wraps
KEPT_ON_ONE_PAGE = 18  # rows
HEADER_CELL = '<w:shd w:val="clear" w:color="auto" w:fill="E3F1F3"/><w:vAlign w:val="bottom"/>'


def table_element(table: Table) -> Any:
    widths = _widths(table)
    rows = [_row(table, widths, [column.heading for column in table.columns], header=True, keep=True)]
    for number, values in enumerate(table.rows, 1):
        texts = [_text(column, value) for column, value in zip(table.columns, values, strict=True)]
        left = len(table.rows) - number
        rows.append(
            _row(table, widths, texts, keep=left > 0 and (len(table.rows) <= KEPT_ON_ONE_PAGE or left == 1))
        )
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return parse_xml(
        f'<w:tbl {W}><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{"".join(rows)}</w:tbl>'
    )


def _text(column: Column, value: Any) -> str:
    return format_date(value, "j M Y") if isinstance(value, date) else column.text(value)


def _widths(table: Table) -> list[int]:
    """Each column gets what it cannot do without; those with long text share the rest."""
    contents = content_widths(table)
    least = [
        PADDING + CHARACTER * min(max(content + 1, longest_word(column.heading) + 1), UNBROKEN)
        for column, content in zip(table.columns, contents, strict=True)
    ]
    wants = [
        max(0, PADDING + CHARACTER * min(content, 72) - width)
        for content, width in zip(contents, least, strict=True)
    ]
    spare = TEXT_WIDTH.twips - sum(least)
    share = min(1, max(0, spare) / (sum(wants) or 1))
    widths = [width + share * want for width, want in zip(least, wants, strict=True)]
    return [round(width * TEXT_WIDTH.twips / sum(widths)) for width in widths]


def _row(table: Table, widths: list[int], texts: list[str], *, header: bool = False, keep: bool) -> str:
    cells = []
    for column, width, text in zip(table.columns, widths, texts, strict=True):
        style = "TableNumber" if column.is_number else "TableText"
        lines = "<w:br/>".join(
            f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in legal_in_xml(text).split("\n")
        )
        cells.append(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{HEADER_CELL if header else ""}</w:tcPr>'
            f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{"<w:keepNext/>" if keep else ""}</w:pPr>'
            f"<w:r>{'<w:rPr><w:b/></w:rPr>' if header else ''}{lines}</w:r></w:p></w:tc>"
        )
    # A row taller than a page must be free to break, or Word cuts it off.
    whole = "<w:cantSplit/>" if max(map(len, texts)) < 400 else ""
    return f"<w:tr><w:trPr>{whole}{'<w:tblHeader/>' if header else ''}</w:trPr>{''.join(cells)}</w:tr>"
