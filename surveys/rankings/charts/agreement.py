"""Charts of how far the experts agree, and how far the methods do."""

from django.utils.translation import gettext as _

from surveys.rankings.charts import parts
from surveys.rankings.charts.chart import Chart
from surveys.rankings.charts.lines import fewer_when_narrow, lines_note, rank_lines, rank_points
from surveys.rankings.charts.marks import cut_note, mark
from surveys.rankings.findings import Findings, method_label
from surveys.rankings.tables import agreement, comparison
from surveys.rankings.tables.table import MISSING, decimal

ROWS = 30


def disagreement(findings: Findings) -> Chart | None:
    if findings.bootstrap["experts"] < 2:
        return None
    table, widest = agreement.spreads(findings).part(0, ROWS), (findings.result["levels"] - 1) / 2
    cells = []
    for at, (_rank, _name, *spreads) in enumerate(table.rows):
        for factor, spread in zip(findings.analysis["agreement"]["factors"], spreads, strict=True):
            name = findings.factor(factor["factor"])
            disputed = spread is not None and not factor["consensus"][at]
            text = MISSING if spread is None else f"{spread:g}" + ("*" if disputed else "")
            shade = (min(1, (spread or 0) / widest) + disputed) / 2
            cell = {"column": name, "shade": shade, "text": text}
            cells.append(mark(findings, findings.ranking[at], f"{name}: {text}") | cell)
    caption = _(
        "How many levels apart the middle half of the answers lie. A * marks a question without consensus, "
        "and a dash one with a single answer."
    )
    caption += cut_note(ROWS, len(findings.ranking))
    spec = parts.heat_map(cells, None, cell_width=28)
    return Chart("disagreement", _("Where the experts disagree"), caption, spec, table)


def answers(findings: Findings, code: str) -> Chart | None:
    if code not in findings.position:
        return None
    table = agreement.answers(findings, code)
    tip = _("%(factor)s\nLevel %(level)d: %(count)d of %(total)d answers")
    cells = [
        {
            "label": name,
            "tip": tip % {"factor": name, "level": level, "count": count, "total": sum(counts)},
            "column": level,
            "shade": count / max(counts),
            "text": count or "",
        }
        for name, *counts, _median, _spread in table.rows
        for level, count in enumerate(counts, 1)
    ]
    caption = _("How many experts chose each level. Level 1 is the least risk.")
    spec = parts.heat_map(cells, _("Level"), cell_width=12)
    return Chart("answers", _("The answers on %s") % code, caption, spec, table, code)


def method_ranks(findings: Findings) -> Chart | None:
    if len(findings.ranking) < 2:
        return None
    ranks, own = findings.analysis["comparison"]["ranks"], findings.result["method"]
    keys = sorted(findings.analysis["comparison"]["methods"], key=lambda key: key != own)
    points = rank_points(findings, [(method_label(key), method_label(key), ranks[key]) for key in keys])
    x = {
        "field": "x",
        "type": "ordinal",
        "title": None,
        "scale": {"domain": list(map(method_label, keys)), "padding": 0.2},
        "axis": {
            "labelAngle": {"expr": "room < 600 ? -90 : -40"},
            "labelFontSize": {"expr": "room < 600 ? 10 : 11"},
        },
    }
    caption = _("A level line means that the methods agree. This run's method is on the left.")
    caption += lines_note(findings, points)
    table = comparison.ranks_by_method(findings).part(0, ROWS)
    return Chart(
        "methods", _("Rank under each method"), caption, fewer_when_narrow(rank_lines(points, x)), table
    )


def correlations(findings: Findings) -> Chart | None:
    if len(findings.ranking) < 2:
        return None
    table = comparison.correlations(findings)
    cells = []
    for name, *values in table.rows:
        for column, value in zip(table.columns[1:], values, strict=True):
            text = MISSING if value is None else decimal(value, 2)
            cell = {"column": column.heading, "shade": max(0, value or 0) ** 4, "text": text}
            cells.append({"label": name, "tip": f"{name}, {column.heading}\n{text}", **cell})
    caption = _("Spearman's rank correlation: 1 is the same order, 0 no relation, and −1 the reverse order.")
    spec = parts.heat_map(cells, None, cell_width=30)
    return Chart("correlations", _("How alike the methods rank"), caption, spec, table)
