"""Charts of the ranking, the groups and the risk map."""

from collections import defaultdict

from django.utils.translation import gettext as _

from engine.errors import listing
from engine.terms import usual_factor
from surveys.rankings.charts import parts
from surveys.rankings.charts.chart import Chart
from surveys.rankings.charts.marks import cut_note, label, mark
from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables import ranking as tables
from surveys.rankings.tables.table import decimal, percent

ROWS = 20
GROUPS = 30
POINTS = 100
MOST_NUMBERED = 10


def _score_bars(findings: Findings, rows: list[Row]) -> list[Row]:
    texts = [decimal(row["score"], findings.score_places) for row in rows]
    return [
        mark(findings, row, _("Rank %(rank)d") % row, _("Score %s") % text)
        | {"value": row["score"], "text": text}
        for row, text in zip(rows, texts, strict=True)
    ]


def scores(findings: Findings) -> Chart | None:
    if len(findings.ranking) < 2:
        return None
    spec = parts.bars(_score_bars(findings, findings.ranking[:ROWS]), findings.score_axis)
    caption = findings.direction + cut_note(ROWS, len(findings.ranking))
    return Chart("scores", _("Scores"), caption, spec, tables.scores(findings).part(0, ROWS))


def acceptability(findings: Findings) -> Chart | None:
    if not findings.has_intervals:
        return None
    cells = [
        mark(
            findings,
            row,
            _("Chance of rank %(rank)d: %(chance)s") % {"rank": rank, "chance": percent(chance)},
        )
        | {
            "column": rank,
            "shade": chance**0.5 if chance >= 0.005 else 0,
            "text": percent(chance)[:-1] if chance >= 0.05 else "",
        }
        for row, chances in zip(findings.ranking[:ROWS], findings.bootstrap["acceptability"], strict=False)
        for rank, chance in enumerate(chances[:ROWS], 1)
    ]
    caption = _("The chance, in per cent, that another panel like this one would give each rank.")
    caption += cut_note(ROWS, len(findings.ranking))
    table = tables.acceptability(findings).part(0, ROWS)
    return Chart(
        "acceptability", table.title, caption, parts.heat_map(cells, _("Rank"), cell_width=18), table
    )


def groups(findings: Findings, depth: str) -> Chart | None:
    peers = [group for group in findings.groups.values() if str(group["depth"]) == depth]
    if len(peers) < 2:
        return None
    spec = parts.bars(_score_bars(findings, peers[:GROUPS]), findings.score_axis, legend=depth != "1")
    if findings.method.score_groups:
        caption = _("This method scores each group as a whole, from its ranked failure modes.")
    else:
        caption = _("A group's score is the mean of its ranked failure modes, each by its share.")
    caption += f" {findings.direction}{cut_note(GROUPS, len(peers))}"
    table = tables.groups(findings, int(depth))
    return Chart("groups", table.title, caption, spec, table, depth)


def incidents(findings: Findings) -> Chart | None:
    if not findings.result["incident_check"]:
        return None
    rows = [
        mark(findings, row, _("Rank %(rank)d") % row)
        | {"value": row["incidents"], "text": _("unknown") if row["incidents"] is None else row["incidents"]}
        | ({"value": 0} if row["incidents"] is None else {})
        for row in findings.ranking[:GROUPS]
    ]
    caption = _("The total recorded for each failure mode, the most urgent at the top.")
    caption += cut_note(GROUPS, len(findings.ranking))
    table = tables.incidents(findings).part(0, GROUPS)
    return Chart(
        "incidents", _("Incidents, in order of rank"), caption, parts.bars(rows, _("Incidents")), table
    )


def risk_map(findings: Findings) -> Chart | None:
    """Severity against occurrence; a study without those two is mapped on its two heaviest factors."""
    if len(findings.ranking) < 2:
        return None
    up, across = usual_factor("S", findings.factors), usual_factor("O", findings.factors)
    if not (up and across):
        up, across = sorted(findings.factors, key=lambda code: -findings.result["weights"][code]["crisp"])[:2]
    places: dict[tuple[float, float], list[Row]] = defaultdict(list)
    for row in findings.ranking[:POINTS]:
        places[round(row["levels"][across], 1), round(row["levels"][up], 1)].append(row)
    leaders = findings.ranking[: min(findings.top, MOST_NUMBERED)]
    points = [
        mark(findings, rows[0])
        | {
            "x": x,
            "y": y,
            "text": ", ".join(dict.fromkeys(str(row["rank"]) for row in rows if row in leaders)),
        }
        | {"tip": listing([label(row) for row in rows], 4) + f"\n{up} {y}, {across} {x}"}
        for (x, y), rows in places.items()
    ]
    key = [f"{row['rank']}. {label(row)}" for row in leaders]
    caption = _(
        "The panel's mean ratings, on the part of the scale that was used: the upper right is worst. Numbers "
        "are ranks, and failure modes with the same ratings share a dot."
    )
    return Chart(
        "risk-map",
        _("%(up)s against %(across)s") % {"up": findings.factors[up], "across": findings.factors[across]},
        caption + cut_note(POINTS, len(findings.ranking)),
        parts.scatter(points, (findings.factor(across), findings.factor(up)), key),
        tables.mean_ratings(findings, [up, across]).part(0, POINTS),
    )


def factor_parts(findings: Findings, code: str) -> Chart | None:
    if code not in findings.position:
        return None
    shares = findings.row(code)["parts"]
    rows = [
        {"label": name, "tip": f"{name}\n{percent(share)}", "value": share * 100, "text": percent(share)}
        for name, share in ((findings.factor(factor), shares[factor]) for factor in findings.factors)
    ]
    title = _("Each risk factor's part in the score of %s") % code
    caption = _("A factor's part grows with its rating and, where the method uses one, with its weight.")
    return Chart(
        "parts", title, caption, parts.bars(rows, _("Per cent")), tables.factor_parts(findings, code), code
    )
