"""The ranking with one thing changed at a time."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from engine.errors import listing
from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables.ranking import by_failure_mode, interval_columns
from surveys.rankings.tables.table import Column, Table

MOST_PLACES = 3


def sweep_steps(findings: Findings, factor: str) -> list[Row]:
    return next(sweep["steps"] for sweep in findings.result["sweeps"] if sweep["factor"] == factor)


def sweep(findings: Findings, factor: str) -> Table:
    columns = [(Column(f"{step['crisp']:.1%}", 0), step["ranks"]) for step in sweep_steps(findings, factor)]
    return by_failure_mode(findings, _("Rank at each weight of %s") % findings.factor(factor), columns)


def sweep_weights(findings: Findings, factor: str) -> Table:
    parts = [Column(f"{code} {part}", 4) for code in findings.factors for part in "lmu"]
    rows = [
        [step["crisp"], *(value for code in findings.factors for value in step["weights"][code])]
        for step in sweep_steps(findings, factor)
    ]
    title = _("All the weights as that of %s changes") % findings.factor(factor)
    note = _("l, m and u are each weight's lowest, most likely and highest value.")
    return Table(title, [Column(_("Weight of %s") % factor, 4), *parts], rows, note)


def lambda_sweep(findings: Findings) -> Table:
    columns = [
        (Column(f"{step['value']:.1f}", 0), step["ranks"]) for step in findings.analysis["lambda_sweep"]
    ]
    return by_failure_mode(findings, _("Rank at each value of λ"), columns)


def any_weights(findings: Findings) -> Table:
    columns = interval_columns(findings, findings.analysis["any_weights"])
    return by_failure_mode(findings, _("Rank under any weights"), columns)


def tipping_points(findings: Findings) -> Table:
    rows, gaps = [], []
    for point in findings.analysis["tipping_points"]:
        if change := point["smallest"]:
            gaps.append(abs(change["change"]) * 100)
            turn = [findings.factor(change["factor"]), change["weight"] * 100, change["new_weight"] * 100]
        else:
            turn = [_("Already tied") if point["tied"] else _("No one weight swaps them"), None, None]
        upper, lower = findings.named(point["code"]), findings.named(point["next"])
        rows.append([findings.row(point["code"])["rank"], upper, lower, *turn])
    # Enough decimals that no weight seems to go from 35.0 to 35.0.
    places = next((n for n in range(1, MOST_PLACES) if all(gap > 10**-n for gap in gaps)), MOST_PLACES)
    columns = [
        Column(_("Rank"), 0),
        Column(_("Failure mode")),
        Column(_("Is overtaken by")),
        Column(_("If the weight of")),
        Column(_("Goes from (%)"), places),
        Column(_("To (%)"), places),
    ]
    note = _(
        "The smallest change in one weight that swaps two neighbours. The other weights share what is left."
    )
    return Table(_("Tipping points"), columns, rows, note)


def ranks_without_factor(findings: Findings) -> Table:
    columns = [
        (Column(_("Without %(code)s") % scenario, 0), scenario["ranks"])
        for scenario in findings.analysis["without_factor"]
    ]
    return by_failure_mode(findings, _("Rank without each risk factor"), columns)


def without_factor(findings: Findings) -> Table:
    scenarios = findings.analysis["without_factor"]
    return _scenarios(findings, _("Leaving out a risk factor"), scenarios, findings.factor)


def without_expert(findings: Findings) -> Table:
    return _scenarios(findings, _("Leaving out an expert"), findings.analysis["without_expert"], str)


def _scenarios(findings: Findings, title: str, scenarios: list[Row], name: Callable[[str], str]) -> Table:
    top = {"top": findings.top}
    columns = [
        Column(_("Without")),
        Column(_("First place")),
        Column(_("Enters the top %(top)d") % top),
        Column(_("Leaves the top %(top)d") % top),
        Column(_("Largest move"), 0),
        Column(_("Rank correlation"), 2),
    ]
    rows = [
        [
            name(scenario["code"]),
            findings.mention(scenario["first"], 2),
            listing(scenario["entered_top"], 5) or None,
            listing(scenario["left_top"], 5) or None,
            scenario["largest_move"],
            scenario["spearman"],
        ]
        for scenario in scenarios
    ]
    note = _("A move is counted in ranks. A rank correlation of 1 means the same order as in this run.")
    return Table(title, columns, rows, note)
