"""Writes a Word document from headings, sentences, tables and charts."""

import io
import logging
from collections import Counter
from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext as _
from docx.shared import Mm, Pt

from surveys.common.text import legal_in_xml
from surveys.exchange.exporting.word_styles import add_field, new_document
from surveys.exchange.exporting.word_tables import table_element
from surveys.rankings.charts import files
from surveys.rankings.charts.chart import Chart
from surveys.rankings.tables import Column, Table

logger = logging.getLogger(__name__)
CHART_WIDTH, CHART_HEIGHT = Mm(160), Mm(108)  # at most, so that two fit on a page


class Writer:
    def __init__(self, title: str, footer: str) -> None:
        self.document = new_document(title, footer)
        self.numbers: Counter[str] = Counter()
        self.charts: list[tuple[Chart, Any]] = []  # each with the paragraph that waits for its picture
        self.after_table = False

    def paragraph(self, text: str, style: str = "Normal") -> Any:
        paragraph = self.document.add_paragraph(legal_in_xml(text), style)
        if self.after_table and style in ("Normal", "List Bullet"):
            paragraph.paragraph_format.space_before = Pt(10)
        self.after_table = False
        return paragraph

    def section(self, title: str) -> None:
        self.numbers["section"] += 1
        self.paragraph(f"{self.numbers['section']}. {title}", "Heading 1")

    def heading(self, title: str) -> None:
        self.paragraph(title, "Heading 2")

    def sentences(self, sentences: Iterable[str]) -> None:
        if text := " ".join(sentences):
            # It introduces the table or chart that follows, so a page does not end between them.
            self.paragraph(text).paragraph_format.keep_with_next = True

    def bullets(self, items: Iterable[str]) -> None:
        for item in items:
            self.paragraph(item, "List Bullet")

    def table(self, table: Table) -> None:
        """An empty table is left out."""
        if table.rows:
            last = self._caption("Table", _("Table"), table.title, table.note)
            last._p.addnext(table_element(table))
            self.after_table = True

    def figures(self, figures: dict[str, int]) -> None:
        """A row of key figures under their names."""
        strip = Table("", [Column(name) for name in figures], [[f"{value:,}" for value in figures.values()]])
        self.document.paragraphs[-1]._p.addnext(table_element(strip))
        self.after_table = True

    def chart(self, chart: Chart | None) -> None:
        if chart:
            self._caption("Figure", _("Figure"), chart.title, chart.caption)
            self.charts.append((chart, self.paragraph("")))

    def finish(self) -> bytes:
        self._draw_charts()
        out = io.BytesIO()
        self.document.save(out)
        return out.getvalue()

    def _caption(self, series: str, word: str, title: str, note: str) -> Any:
        self.numbers[series] += 1
        caption = self.paragraph(f"{word} ", "Caption")
        add_field(caption, f"SEQ {series}", self.numbers[series])
        caption.add_run(f". {legal_in_xml(title)}")
        return self.paragraph(note, "Note") if note else caption

    def _draw_charts(self) -> None:
        try:
            pictures = files.render([chart for chart, _place in self.charts], "png", titled=False)
        except files.RenderError:
            logger.exception("the charts of a report could not be drawn")
            for _chart, place in self.charts:
                place.add_run(_("This chart could not be drawn. It can be seen on the run's page."))
            return
        for (chart, place), picture in zip(self.charts, pictures, strict=True):
            shape = place.add_run().add_picture(io.BytesIO(picture), width=CHART_WIDTH)
            if shape.height > CHART_HEIGHT:
                shape.width, shape.height = CHART_WIDTH * CHART_HEIGHT // shape.height, CHART_HEIGHT
            shape._inline.docPr.set("descr", legal_in_xml(f"{chart.title}. {chart.caption}"))
