"""An empty Word document with the report's page, styles and footer."""

from typing import Any

import docx
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from surveys.common.text import legal_in_xml
from surveys.rankings.charts.chart import ACCENT, INK, LINE, MUTED

TEXT_WIDTH = Mm(170)
FONT = "Arial"
W = nsdecls("w")

# Size in points, colour, bold, and the space before and after in points.
STYLES = {
    "Normal": (10, INK, False, 0, 6),
    "Title": (24, INK, True, 0, 8),
    "Subtitle": (12, MUTED, False, 0, 12),
    "Heading 1": (16, ACCENT, True, 20, 6),
    "Heading 2": (12, INK, True, 12, 3),
    "Caption": (9.5, INK, True, 10, 3),
    "List Bullet": (10, INK, False, 0, 6),
    "Footer": (8.5, MUTED, False, 0, 0),
    "Note": (8.5, MUTED, False, 0, 4),
    "Table Text": (8.5, INK, False, 0, 0),
    "Table Number": (8.5, INK, False, 0, 0),
}
TABLE_STYLE = f"""
<w:style {W} w:type="table" w:customStyle="1" w:styleId="ReportTable">
  <w:name w:val="Report Table"/>
  <w:tblPr>
    <w:tblBorders>
      <w:bottom w:val="single" w:sz="4" w:color="{LINE[1:]}"/>
      <w:insideH w:val="single" w:sz="4" w:color="{LINE[1:]}"/>
    </w:tblBorders>
    <w:tblCellMar>
      <w:top w:w="45" w:type="dxa"/><w:left w:w="70" w:type="dxa"/>
      <w:bottom w:w="45" w:type="dxa"/><w:right w:w="70" w:type="dxa"/>
    </w:tblCellMar>
  </w:tblPr>
</w:style>"""


def add_field(paragraph: Any, instruction: str, shown: object) -> None:
    """A value that Word keeps up to date, such as a page's or a table's number."""
    field = f'<w:fldSimple {W} w:instr="{instruction}"><w:r><w:t>{shown}</w:t></w:r></w:fldSimple>'
    paragraph._p.append(parse_xml(field))


def new_document(title: str, footer: str) -> Any:
    document = docx.Document()
    properties = document.core_properties
    properties.title = legal_in_xml(title)[:255]
    properties.author = properties.last_modified_by = "fmeaweb"
    properties.comments = ""
    properties.created = properties.modified = timezone.now()
    _set_styles(document.styles)
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")  # the library's template would open in Compatibility Mode
    _set_page(document.sections[0], footer)
    return document


def _set_styles(styles: Any) -> None:
    for name, (size, colour, bold, before, after) in STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style = styles[name]
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
            inherited.getparent().remove(inherited)
        font, spacing = style.font, style.paragraph_format
        font.name, font.size, font.bold = FONT, Pt(size), bold
        font.color.rgb = RGBColor.from_string(colour[1:].upper())
        spacing.space_before, spacing.space_after = Pt(before), Pt(after)
        spacing.line_spacing = 1.15 if name in ("Normal", "List Bullet") else 1
    styles["Table Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles["Table Number"].paragraph_format.right_indent = Pt(3)
    for name in ("Caption", "Note"):
        styles[name].paragraph_format.keep_with_next = True
    for language in styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), get_language())
    styles.element.append(parse_xml(TABLE_STYLE))


def _set_page(section: Any, footer: str) -> None:
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = Mm(20)
    section.bottom_margin = Mm(22)
    line = section.footer.paragraphs[0]
    line.style.paragraph_format.tab_stops.clear_all()
    line.style.paragraph_format.tab_stops.add_tab_stop(TEXT_WIDTH, WD_TAB_ALIGNMENT.RIGHT)
    line.add_run(f"{legal_in_xml(footer)}\t{_('Page')} ")
    add_field(line, "PAGE", 1)
    line.add_run(" / ")
    add_field(line, "NUMPAGES", 1)
