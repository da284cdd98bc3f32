"""Lines that follow the leading failure modes' ranks as something changes."""

from collections import Counter
from collections.abc import Sequence

from django.utils.translation import gettext as _

from surveys.rankings.charts.chart import FAINT, MUTED, PALETTE, Spec
from surveys.rankings.charts.marks import cut_note, mark
from surveys.rankings.charts.parts import HOVER, TIP, Rows, by_group, dimmed, distinct, number
from surveys.rankings.findings import Findings

LINES = 8
LINES_WHEN_NARROW = 4
MOST_RIVALS = 4
DASHES = [[1, 0], [7, 3], [2, 3], [9, 3, 2, 3]]

Steps = Sequence[tuple[float | str, str, list[int]]]  # each one's x, its name, and the ranks in it


def rank_points(findings: Findings, steps: Steps) -> Rows:
    """The leaders at each step, and those further down that come first at some step."""
    rows = range(len(findings.ranking))
    rivals = [at for at in rows[LINES:] if any(ranks[at] == 1 for _x, _name, ranks in steps)]
    return [
        mark(findings, findings.ranking[at], name, _("Rank %(rank)d") % {"rank": ranks[at]})
        | {"x": x, "rank": ranks[at], "line": at}
        for at in [*rows[:LINES], *rivals[:MOST_RIVALS]]
        for x, name, ranks in steps
    ]


def lines_note(findings: Findings, points: Rows) -> str:
    figures = {"shown": LINES, "total": len(findings.ranking)}
    if len(distinct(points, "label")) > LINES:
        return " " + _("The first %(shown)d of %(total)d are shown, and some that come first.") % figures
    return cut_note(LINES, len(findings.ranking))


def fewer_when_narrow(spec: Spec) -> Spec:
    """For lines with so many steps that a phone cannot show them all apart."""
    only_leaders = [{"filter": f"room >= 500 || datum.line < {LINES_WHEN_NARROW}"}]
    return spec | {"layer": [layer | {"transform": only_leaders} for layer in spec["layer"]]}


def rank_lines(rows: Rows, x: Spec, *, marker: float | None = None) -> Spec:
    """A line through each label's `rank` at each `x`, named at its last point. `marker` is a dashed upright.

    Ranks far below the others are drawn on the bottom edge.
    """
    deepest = min(max(row["rank"] for row in rows), 2 * len(distinct(rows, "label")))
    points = [{**row, "step": step, "y": min(row["rank"], deepest + 1)} for step, row in enumerate(rows)]
    names = _names(points)
    bottom = max(point["y"] for point in points)
    lowest = max(bottom, names[-1]["y"])
    axis = {
        "values": list(range(1, bottom + 1)),
        "labelExpr": f"datum.value > {deepest} ? datum.value + '+' : datum.value",
        "labelPadding": 10,
        "title": _("Rank"),
    }
    y = number("y", scale={"domain": [lowest + 0.5, 0.5], "nice": False, "zero": False}, axis=axis)
    shared = {"y": y, "opacity": dimmed(0.15), "tooltip": TIP}
    colour, dash = _strokes(rows)
    line = shared | {"x": x, "color": colour, "order": number("step")}
    name = {"type": "text", "align": "left", "dx": 10, "x": "width", "limit": {"expr": "room * 0.34"}}
    layers: list[Spec] = [
        {"mark": {"type": "line", "strokeWidth": 2}, "encoding": line | {"strokeDash": dash}},
        {
            "params": [HOVER],
            "mark": {"type": "circle", "size": {"expr": "room < 600 ? 30 : 70"}},
            "encoding": line,
        },
        {"data": {"values": names}, "mark": name, "encoding": shared | {"text": {"field": "label"}}},
    ]
    if marker is not None:
        rule = {"type": "rule", "color": MUTED, "strokeDash": [4, 4]}
        layers.insert(0, {"data": {"values": [{"x": marker}]}, "mark": rule, "encoding": {"x": x}})
    return {"data": {"values": points}, "height": 23 * lowest + 10, "layer": layers}


def _names(points: Rows) -> list[Spec]:
    """Each line's last point. The names of lines that end level stand one under another."""
    names: list[Spec] = []
    for end in sorted({point["label"]: point for point in points}.values(), key=lambda point: point["y"]):
        names.append({**end, "y": max(end["y"], names[-1]["y"] + 1 if names else 1)})
    return names


def _strokes(rows: Rows) -> tuple[Spec, Spec]:
    """A line has its group's colour, or else one of its own. Lines of one colour differ in their dashes."""

    def by_label(values: list) -> Spec:
        scale = {"domain": list(colours), "range": values}
        return {"field": "label", "type": "nominal", "scale": scale, "legend": None}

    lines = {row["label"]: row.get("colour") for row in rows}
    own = [*PALETTE, *[FAINT] * len(lines)]
    colours = {label: colour or own[at] for at, (label, colour) in enumerate(lines.items())}
    seen: Counter[str] = Counter()
    dashes = []
    for colour in colours.values():
        dashes.append(DASHES[seen[colour] % len(DASHES)])
        seen[colour] += 1
    return by_group(rows) if "group" in rows[0] else by_label(list(colours.values())), by_label(dashes)
