"""The shapes that charts are made of. Each takes plain rows, in the order in which they are drawn.

Every row has a `label`, which is unique to the thing drawn, and a `tip` that shows on hover.
"""

from collections.abc import Mapping, Sequence
from math import ceil, floor
from typing import Any

from surveys.rankings.charts.chart import ACCENT, INK, MUTED, PAPER, Spec

Rows = Sequence[Mapping[str, Any]]

TIP = {"field": "tip"}
HOVER = {
    "name": "hover",
    "select": {"type": "point", "fields": ["label"], "on": "pointerover", "clear": "pointerout"},
}
NAME_WIDTH = "min(380, room * 0.42)"
ROW_HEIGHT = 24
LETTER_WIDTH = 7
MARGIN: Spec = {
    "mark": {"type": "text", "align": "left", "x": "width", "dx": 10, "color": MUTED},
    "encoding": {"text": {"field": "text"}},
}


def number(field: str, title: str | None = None, **more: Any) -> Spec:
    return {"field": field, "type": "quantitative", "title": title, **more}


def dimmed(opacity: float = 0.3) -> Spec:
    """Full strength, unless the pointer is on something else."""
    return {"condition": {"param": "hover", "value": 1}, "value": opacity}


def _names_axis(rows: Rows) -> Spec:
    return {
        "field": "label",
        "type": "nominal",
        "title": None,
        "scale": {"domain": distinct(rows, "label")},
        "axis": {"labelLimit": {"expr": NAME_WIDTH}, "labelColor": INK, "labelPadding": 10},
    }


def by_group(rows: Rows, *, legend: bool = True) -> Spec:
    """Colour from each row's `colour`, explained by its `group`; the accent where rows have none."""
    colours = {row["group"]: row["colour"] for row in rows if "group" in row}
    if not colours:
        return {"value": ACCENT}
    layout = {
        "columns": {"expr": "room < 900 ? 1 : 2"},
        "labelLimit": {"expr": "room * (room < 900 ? 0.5 : 0.25)"},
    }
    return {
        "field": "group",
        "type": "nominal",
        "scale": {"domain": list(colours), "range": list(colours.values())},
        "legend": layout if legend and len(colours) > 1 else None,
    }


def bars(rows: Rows, title: str, *, legend: bool = True, axis: Spec | None = None) -> Spec:
    """A bar from zero to each row's `value`, with its `text` in the margin."""
    x = number("value", title, axis=axis or {"tickCount": 4})
    encoding = {"x": x, "color": by_group(rows, legend=legend), "opacity": dimmed()}
    return _by_name(
        rows, [{"params": [HOVER], "mark": {"type": "bar", "height": 14}, "encoding": encoding}, MARGIN]
    )


def ranges(rows: Rows, title: str, *, scale: Spec, axis: Spec) -> Spec:
    """A line from each row's `low` to its `high`, with a dot at its `value` and its `text` in the margin."""
    shared = {"color": by_group(rows), "opacity": dimmed()}
    line = {"x": number("low", title, scale=scale, axis=axis), "x2": {"field": "high"}, **shared}
    dot = {"x": number("value", title), **shared}
    layers: list[Spec] = [
        {"mark": {"type": "rule", "strokeWidth": 3, "strokeCap": "round"}, "encoding": line},
        {"params": [HOVER], "mark": {"type": "circle", "size": 130}, "encoding": dot},
    ]
    return _by_name(rows, [*layers, MARGIN])


def heat_map(rows: Rows, title: str | None, *, cell_width: int = 22) -> Spec:
    """A cell at each row's `label` and `column`, shaded by `shade` from 0 to 1.

    Its `text` is written where cells are at least `cell_width` pixels wide.
    """
    columns = distinct(rows, "column")
    axis: Spec = {"orient": "top", "labelAngle": 0, "labelOverlap": True, "labelSeparation": 3}
    if isinstance(columns[0], str):  # names are never dropped: they stand upright where they do not fit
        needed = len(columns) * LETTER_WIDTH * max(map(len, columns))
        tight = f"room - {NAME_WIDTH} < {needed}"
        axis |= {
            "labelAngle": {"expr": f"{tight} ? -90 : 0"},
            "labelAlign": {"expr": f"{tight} ? 'left' : 'center'"},
            "labelBaseline": {"expr": f"{tight} ? 'middle' : 'bottom'"},
            "labelOverlap": False,
            "labelLimit": 130,
        }
    x = {"field": "column", "type": "nominal", "title": title, "scale": {"domain": columns}, "axis": axis}
    outline = {"condition": {"param": "hover", "empty": False, "value": INK}, "value": PAPER}
    # Shading by opacity reads the same way on a light page and a dark one.
    shade = number("shade", scale={"domain": [0, 1], "range": [0.04, 0.55]}, legend=None)
    cell = {"type": "rect", "color": ACCENT, "strokeWidth": 1}
    text = {
        "type": "text",
        "fontSize": 11,
        "opacity": {"expr": f"width >= {cell_width * len(columns)} ? 1 : 0"},
    }
    layers: list[Spec] = [
        {"params": [HOVER], "mark": cell, "encoding": {"x": x, "fillOpacity": shade, "stroke": outline}},
        {"mark": text, "encoding": {"x": x, "text": {"field": "text"}}},
    ]
    return _by_name(rows, layers)


def scatter(rows: Rows, titles: tuple[str, str], key: Sequence[str]) -> Spec:
    """A dot at each row's `x` and `y`, in levels. One with a `text` is larger; `key` explains those."""

    def along(field: str, title: str) -> Spec:
        low, high = floor(min(row[field] for row in rows)), ceil(max(row[field] for row in rows))
        scale = {"domain": [low - 0.4, high + 0.4], "nice": False, "zero": False}
        return number(field, title, scale=scale, axis={"values": list(range(low, high + 1)), "format": "d"})

    place = {"x": along("x", titles[0]), "y": along("y", titles[1]), "tooltip": TIP}
    size = {"condition": {"test": "datum.text", "value": 190}, "value": 60}
    dot = place | {"color": by_group(rows), "size": size, "opacity": dimmed()}
    text = {"type": "text", "align": "left", "dx": 8, "dy": -8, "fontWeight": "bold"}
    above = {
        "type": "text",
        "align": "left",
        "x": 0,
        "y": {"expr": "datum.y"},
        "limit": {"expr": "room - 80"},
    }
    lines = [{"text": line, "y": 17 * (at - len(key))} for at, line in enumerate(key)]
    return {
        "data": {"values": list(reversed(rows))},  # the most urgent is drawn last, on top
        "height": 360,
        "layer": [
            {
                "params": [HOVER],
                "mark": {"type": "circle", "stroke": PAPER, "strokeWidth": 1},
                "encoding": dot,
            },
            {"mark": text, "encoding": place | {"text": {"field": "text"}}},
            {"data": {"values": lines}, "mark": above, "encoding": {"text": {"field": "text"}}},
        ],
    }


def _by_name(rows: Rows, layers: list[Spec]) -> Spec:
    return {
        "data": {"values": list(rows)},
        "height": ROW_HEIGHT * len(distinct(rows, "label")),
        "encoding": {"y": _names_axis(rows), "tooltip": TIP},
        "layer": layers,
    }


def distinct(rows: Rows, field: str) -> list[Any]:
    return list(dict.fromkeys(row[field] for row in rows))
