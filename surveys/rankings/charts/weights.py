"""Charts of the weights, and of how the ranking depends on them."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from surveys.rankings.charts import parts
from surveys.rankings.charts.chart import Chart
from surveys.rankings.charts.lines import lines_note, rank_lines, rank_points
from surveys.rankings.charts.marks import cut_note, mark
from surveys.rankings.findings import Findings, rank_range
from surveys.rankings.tables import sensitivity
from surveys.rankings.tables import weights as tables

ROWS = 20
SHARE_AXIS = {"format": ".0%", "tickCount": 5}


def _weights_matter(findings: Findings) -> bool:
    return findings.result["uses_weights"] and len(findings.ranking) > 1


def factor_weights(findings: Findings) -> Chart | None:
    if not findings.uses_study_weights:
        return None
    rows = []
    for code in findings.factors:
        weight, name = findings.result["weights"][code], findings.factor(code)
        (low, _middle, high), text = weight["fuzzy"], f"{weight['crisp']:.1%}"
        tip = f"{name}\n{text}" + (f" ({low:.1%}–{high:.1%})" if low != high else "")
        rows.append(
            {"label": name, "tip": tip, "text": text, "value": weight["crisp"], "low": low, "high": high}
        )
    caption = _("How much each risk factor counts in the score. Together they make 100%.")
    if tables.has_ranges(findings):
        caption += " " + _("The line runs from a weight's lowest to its highest plausible value.")
        spec = parts.ranges(rows, _("Weight"), scale={"zero": True}, axis=SHARE_AXIS)
    else:
        spec = parts.bars(rows, _("Weight"), axis=SHARE_AXIS)
    table = tables.factor_weights(findings)
    return Chart("weights", table.title, caption, spec, table)


def sweep(findings: Findings, factor: str) -> Chart | None:
    if factor not in findings.factors or not _weights_matter(findings):
        return None
    weight = findings.result["weights"][factor]["crisp"]
    ranks = {step["crisp"]: step["ranks"] for step in sensitivity.sweep_steps(findings, factor)}
    ranks[weight] = [row["rank"] for row in findings.ranking]
    points = rank_points(findings, [(share, f"{share:.0%}", ranks[share]) for share in sorted(ranks)])
    x = _span(_("Weight of %s") % findings.factor(factor), list(ranks))
    caption = (
        _("Where lines cross, the order changes. The dashed line is this run's weight, %s.") % f"{weight:.0%}"
    )
    return Chart(
        "sweep",
        _("Rank as the weight of %s changes") % findings.factor(factor),
        caption + lines_note(findings, points),
        rank_lines(points, x | {"axis": SHARE_AXIS | {"grid": False}}, marker=weight),
        sensitivity.sweep(findings, factor).part(0, ROWS),
        factor,
    )


def without_factor(findings: Findings) -> Chart | None:
    if len(findings.ranking) < 2:
        return None
    table = sensitivity.ranks_without_factor(findings).part(0, ROWS)
    furthest = max(5, *(abs(rank - own) for own, _name, *ranks in table.rows for rank in ranks))
    cells = [
        mark(findings, row, f"{column.heading}: {rank}")
        | {"column": column.heading, "shade": (abs(rank - own) / furthest) ** 0.7, "text": rank}
        for row, (own, _name, *ranks) in zip(findings.ranking, table.rows, strict=False)
        for column, rank in zip([table.columns[0], *table.columns[2:]], [own, *ranks], strict=True)
    ]
    caption = _("The stronger the shade, the further a failure mode moves from its rank in this run.")
    spec = parts.heat_map(cells, None, cell_width=16)
    return Chart("without-factor", table.title, caption + cut_note(ROWS, len(findings.ranking)), spec, table)


def lambda_sweep(findings: Findings) -> Chart | None:
    steps, used = findings.analysis["lambda_sweep"], findings.result["settings"]["lambda"]
    if not steps or len(findings.ranking) < 2:
        return None
    points = rank_points(findings, [(step["value"], f"λ = {step['value']}", step["ranks"]) for step in steps])
    caption = _(
        "The score blends a weighted sum (λ = 1), in which a low rating can be made up for, with a weighted "
        "product (λ = 0), in which it hardly can. The dashed line is this run's λ."
    )
    return Chart(
        "lambda",
        _("Rank as the blend λ changes"),
        caption + lines_note(findings, points),
        rank_lines(points, _span("λ", [0, 1]) | {"axis": {"grid": False, "tickCount": 5}}, marker=used),
        sensitivity.lambda_sweep(findings).part(0, ROWS),
    )


def any_weights(findings: Findings) -> Chart | None:
    simulation = findings.analysis["any_weights"]
    if not _weights_matter(findings):
        return None
    rows = [
        mark(findings, row, _("Likely rank %s") % rank_range(interval))
        | {"value": row["rank"], "low": interval["rank_low"], "high": interval["rank_high"]}
        | {"text": rank_range(interval)}
        for row, interval in (
            (row, simulation["failure_modes"][row["code"]]) for row in findings.ranking[:ROWS]
        )
    ]
    caption = (
        _(
            "Suppose that nothing is known about the weights. The line covers 90%% of the ranks under %s "
            "sets of random weights, and the dot is the rank in this run."
        )
        % f"{simulation['draws']:,}"
    )
    scale = {"domainMin": 1, "zero": False, "nice": False}
    spec = parts.ranges(rows, _("Rank"), scale=scale, axis={"tickMinStep": 1, "format": "d"})
    table = sensitivity.any_weights(findings).part(0, ROWS)
    return Chart("any-weights", table.title, caption + cut_note(ROWS, len(findings.ranking)), spec, table)


def _span(title: str, values: Sequence[float]) -> dict:
    return parts.number(
        "x", title, scale={"domain": [min(values), max(values)], "nice": False, "zero": False}
    )
