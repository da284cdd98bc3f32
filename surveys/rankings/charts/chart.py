"""A chart, and the frame and colours that all charts share.

Users' text goes only into data values and titles, never into a field's name or an expression.
"""

from dataclasses import dataclass
from textwrap import wrap
from typing import Any

from surveys.rankings.tables import Table

Spec = dict[str, Any]

# The light theme's colours. results.css swaps each for its variable, so dark and print need no redrawing.
INK, MUTED, LINE, FAINT, ACCENT, PAPER = "#1b2427", "#556164", "#dcdfdd", "#7d8788", "#0f6674", "#ffffff"
# Okabe and Ito's colour-blind-safe palette, its yellow and black changed to show on light and dark.
PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#8f7bd8", "#a39b2d"]
FILE_WIDTH = 720
CAPTION_LINE = 105  # characters

CONFIG: Spec = {
    "aria": False,  # the figure has one text alternative, and its table
    "font": "Noto Sans, Segoe UI, Helvetica Neue, Arial, sans-serif",
    "view": {"stroke": None},
    "axis": {
        "domain": False,
        "ticks": False,
        "labelPadding": 6,
        "labelFontSize": 12,
        "labelColor": MUTED,
        "gridColor": LINE,
        "titleFontSize": 12,
        "titleFontWeight": "normal",
        "titleColor": MUTED,
        "titlePadding": 8,
        "titleLimit": {"expr": "room * 0.75"},
    },
    "legend": {
        "orient": "bottom",
        "title": None,
        "labelFontSize": 12,
        "labelColor": INK,
        "symbolOpacity": 1,
        "columnPadding": 16,
        "rowPadding": 4,
    },
    "text": {"color": INK, "fontSize": 12},
    "title": {"anchor": "start", "color": INK, "fontSize": 15, "offset": 12, "limit": {"expr": "room - 30"}},
}


@dataclass(frozen=True)
class Chart:
    """`key` and `subject` find it in the catalogue; a chart without a key is saved by the browser."""

    key: str
    title: str
    caption: str
    spec: Spec
    table: Table | None = None
    subject: str = ""

    def framed(self) -> Spec:
        """The whole spec. Its `room` is the width in pixels, which charts.js sets to the figure's."""
        return {
            "width": FILE_WIDTH,
            "autosize": {"type": "fit-x", "contains": "padding"},
            "padding": 4,
            "config": CONFIG,
            **self.spec,
            "params": [{"name": "room", "value": FILE_WIDTH}, *self.spec.get("params", [])],
        }

    def for_file(self, *, titled: bool) -> Spec:
        title = {"text": self.title, "subtitle": wrap(self.caption, CAPTION_LINE), "subtitleColor": MUTED}
        return self.framed() | {"background": PAPER, "padding": 14} | ({"title": title} if titled else {})
