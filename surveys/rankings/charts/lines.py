"""Lines that follow the leading failure modes' ranks as something changes."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from surveys.rankings.charts.chart import FAINT, MUTED, PALETTE, Spec
from surveys.rankings.charts.marks import label
from surveys.rankings.charts.parts import HOVER, TIP, Rows, dimmed, distinct, number
from surveys.rankings.findings import Findings

LINES = 8


def rank_points(findings: Findings, steps: Sequence[tuple[float | str, str, list[int]]]) -> Rows:
    """From each step's x, its name, and its ranks in the ranking's order."""
    return [
        {
            "label": label(row),
            "x": x,
            "rank": ranks[at],
            "tip": "\n".join([label(row), name, _("Rank %(rank)d") % {"rank": ranks[at]}]),
        }
        for at, row in enumerate(findings.ranking[:LINES])
        for x, name, ranks in steps
    ]


def rank_lines(rows: Rows, x: Spec, *, marker: float | None = None) -> Spec:
    """A line through each label's `rank` at each `x`, named at its last point. `marker` is a dashed upright.

    The first few lines have a colour each. Ranks far below them are drawn on the bottom edge.
    """
    labels = distinct(rows, "label")
    deepest = min(max(row["rank"] for row in rows), 2 * len(labels))
    points = [{**row, "step": step, "y": min(row["rank"], deepest + 1)} for step, row in enumerate(rows)]
    bottom = max(deepest, *(point["y"] for point in points))
    ends = sorted({point["label"]: point for point in points}.values(), key=lambda point: point["y"])
    names: list[Spec] = []
    for end in ends:  # names of tied lines stand one under another
        names.append({**end, "y": max(end["y"], names[-1]["y"] + 1 if names else 1)})
    lowest = max(bottom, names[-1]["y"])
    axis = {"values": list(range(1, bottom + 1)), "labelExpr": f"datum.value > {deepest} ? '…' : datum.value"}
    scale = {"domain": [lowest + 0.5, 0.5], "nice": False, "zero": False}
    colours = {"domain": labels, "range": (PALETTE + [FAINT] * len(labels))[: len(labels)]}
    line = {
        "x": x,
        "color": {"field": "label", "type": "nominal", "scale": colours, "legend": None},
        "order": number("step"),
    }
    shared = {"y": number("y", "", scale=scale, axis=axis), "opacity": dimmed(0.15), "tooltip": TIP}
    name = {
        "type": "text",
        "align": "left",
        "dx": 10,
        "x": "width",
        "limit": {"expr": "min(260, room * 0.36)"},
    }
    layers: list[Spec] = [
        {"mark": {"type": "line", "strokeWidth": 2}, "encoding": shared | line},
        {"params": [HOVER], "mark": {"type": "circle", "size": 60}, "encoding": shared | line},
        {"data": {"values": names}, "mark": name, "encoding": shared | {"text": {"field": "label"}}},
    ]
    if marker is not None:
        rule = {"type": "rule", "color": MUTED, "strokeDash": [4, 4]}
        layers.insert(0, {"data": {"values": [{"x": marker}]}, "mark": rule, "encoding": {"x": x}})
    return {"data": {"values": points}, "height": 21 * lowest + 10, "layer": layers}
