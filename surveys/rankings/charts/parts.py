"""The shapes that charts are made of. Each takes plain rows, in the order in which they are drawn.

Every row has a `label`, which is unique to the thing drawn, and a `tip` that shows on hover.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from surveys.rankings.charts.chart import ACCENT, INK, MUTED, PAPER, Spec

Rows = Sequence[Mapping[str, Any]]

TIP = {"field": "tip"}
HOVER = {
    "name": "hover",
    "select": {"type": "point", "fields": ["label"], "on": "pointerover", "clear": "pointerout"},
}
NAME_WIDTH = "min(300, room * 0.42)"
ROW_HEIGHT = 24


def number(field: str, title: str | None = None, **more: Any) -> Spec:
    return {"field": field, "type": "quantitative", "title": title, **more}


def dimmed(opacity: float = 0.3) -> Spec:
    """Full strength, unless the pointer is on something else."""
    return {"condition": {"param": "hover", "value": 1}, "value": opacity}


def names_axis(rows: Rows, **axis: Any) -> Spec:
    return {
        "field": "label",
        "type": "nominal",
        "title": None,
        "scale": {"domain": distinct(rows, "label")},
        "axis": {"labelLimit": {"expr": NAME_WIDTH}, "labelColor": INK, **axis},
    }


def by_group(rows: Rows, *, legend: bool = True) -> Spec:
    """Colour from each row's `colour`, explained by its `group`; the accent where rows have none."""
    colours = {row["group"]: row["colour"] for row in rows if "group" in row}
    if not colours:
        return {"value": ACCENT}
    layout = {"columns": {"expr": "room < 600 ? 1 : 2"}, "labelLimit": 240}
    return {
        "field": "group",
        "type": "nominal",
        "scale": {"domain": list(colours), "range": list(colours.values())},
        "legend": layout if legend and len(colours) > 1 else None,
    }


def bars(rows: Rows, title: str, *, legend: bool = True, axis: Spec | None = None) -> Spec:
    """A bar from zero to each row's `value`, with its `text` at the end."""
    bar = {"color": by_group(rows, legend=legend), "opacity": dimmed()}
    return _by_name(
        rows,
        [
            {
                "params": [HOVER],
                "mark": {"type": "bar", "height": 14},
                "encoding": {"x": number("value", title, axis=axis or {"tickCount": 4}), **bar},
            },
            {
                "transform": [{"calculate": "max(0, datum.value)", "as": "end"}],
                "mark": {"type": "text", "align": "left", "dx": 5, "color": MUTED},
                "encoding": {"x": number("end", title), "text": {"field": "text"}},
            },
        ],
    )


def ranges(rows: Rows, title: str, *, scale: Spec, axis: Spec) -> Spec:
    """A line from each row's `low` to its `high`, with a dot at its `value`."""
    shared = {"color": by_group(rows), "opacity": dimmed()}
    return _by_name(
        rows,
        [
            {
                "mark": {"type": "rule", "strokeWidth": 3, "strokeCap": "round"},
                "encoding": {
                    "x": number("low", title, scale=scale, axis=axis),
                    "x2": {"field": "high"},
                    **shared,
                },
            },
            {
                "params": [HOVER],
                "mark": {"type": "circle", "size": 130},
                "encoding": {"x": number("value", title), **shared},
            },
        ],
    )


def heat_map(rows: Rows, title: str | None, *, cell_width: int = 22, slanted: bool = False) -> Spec:
    """A cell at each row's `label` and `column`, shaded by `shade` from 0 to 1.

    Its `text` is written where cells are at least `cell_width` pixels wide.
    """
    columns = distinct(rows, "column")
    axis = {
        "orient": "top",
        "labelAngle": -40 if slanted else 0,
        "labelOverlap": not slanted and len(columns) > 9,
        "labelLimit": 120 if slanted or len(columns) > 9 else {"expr": f"width / {len(columns)} - 2"},
    }
    x = {"field": "column", "type": "nominal", "title": title, "scale": {"domain": columns}, "axis": axis}
    outline = {"condition": {"param": "hover", "empty": False, "value": INK}, "value": PAPER}
    # Shading by opacity reads the same way on a light page and a dark one.
    shade = number("shade", scale={"domain": [0, 1], "range": [0.04, 0.6]}, legend=None)
    return _by_name(
        rows,
        [
            {
                "params": [HOVER],
                "mark": {"type": "rect", "color": ACCENT, "strokeWidth": 1},
                "encoding": {"x": x, "fillOpacity": shade, "stroke": outline},
            },
            {
                "mark": {
                    "type": "text",
                    "fontSize": 11,
                    "opacity": {"expr": f"width >= {cell_width * len(columns)} ? 1 : 0"},
                },
                "encoding": {"x": x, "text": {"field": "text"}},
            },
        ],
    )


def scatter(rows: Rows, titles: tuple[str, str], levels: int) -> Spec:
    """A dot at each row's `x` and `y` on the scale. One that `leads` is larger and shows its `text`."""
    scale = {"domain": [0.6, levels + 0.4], "nice": False, "zero": False}
    axis = {"values": list(range(1, levels + 1)), "format": "d"}
    x, y = (number(field, title, scale=scale, axis=axis) for field, title in zip("xy", titles, strict=True))
    size = {"condition": {"test": "datum.leads", "value": 190}, "value": 60}
    return {
        "data": {"values": list(reversed(rows))},  # the most urgent is drawn last, on top
        "height": 340,
        "encoding": {"x": x, "y": y, "tooltip": TIP},
        "layer": [
            {
                "params": [HOVER],
                "mark": {"type": "circle", "stroke": PAPER, "strokeWidth": 1},
                "encoding": {"color": by_group(rows), "size": size, "opacity": dimmed()},
            },
            {
                "transform": [{"filter": "datum.leads"}],
                "mark": {"type": "text", "align": "left", "dx": 8, "dy": -8, "fontWeight": "bold"},
                "encoding": {"text": {"field": "text"}},
            },
        ],
    }


def _by_name(rows: Rows, layers: list[Spec]) -> Spec:
    return {
        "data": {"values": list(rows)},
        "height": ROW_HEIGHT * len(distinct(rows, "label")),
        "encoding": {"y": names_axis(rows), "tooltip": TIP},
        "layer": layers,
    }


def distinct(rows: Rows, field: str) -> list[Any]:
    return list(dict.fromkeys(row[field] for row in rows))
