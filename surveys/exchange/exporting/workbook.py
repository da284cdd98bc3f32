"""A run as a workbook: one table to a sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from surveys.exchange.exporting import record
from surveys.exchange.exporting.sheets import Sheet, write_workbook
from surveys.exchange.exporting.weight_answers import weight_answers
from surveys.exchange.exporting.worksheet import answers, worksheet
from surveys.rankings.actions import estimating
from surveys.rankings.actions.checking import checks_table
from surveys.rankings.actions.listing import actions_of
from surveys.rankings.findings import Findings
from surveys.rankings.models import Run
from surveys.rankings.tables import Column, Table, agreement, comparison, ranking, sensitivity, weights
from surveys.rankings.tables.working import working


def workbook(run: Run) -> bytes:
    findings = Findings(run.result)
    first, *others = (
        replace(sheet, table=sheet.table.flat()) for sheet in _sheets(run, findings) if sheet.table.rows
    )
    about = Sheet(_("About"), _about(run, findings, [first, *others]), widest=110)
    return write_workbook([first, about, *others])


def _sheets(run: Run, findings: Findings) -> Iterator[Sheet]:
    actions = actions_of(run.project)
    yield Sheet(_("Ranking"), ranking.ranking(findings), 3)
    yield Sheet(_("Not ranked"), ranking.unranked(findings))
    yield Sheet("FMEA worksheet", worksheet(run, actions), 1, widest=32)
    yield Sheet(_("Actions"), record.action_list(run, actions))
    counted = [action for action in actions if estimating.counts_by_default(action, run)]
    if estimating.expected_levels(run, counted):
        yield Sheet(_("Estimate"), estimating.estimate_table(run, counted), captioned=True)
    yield Sheet(_("Action checks"), checks_table(run.project, actions))
    for depth in ranking.group_depths(findings):
        yield Sheet(_("Groups") + (f" {depth}" if depth > 1 else ""), ranking.groups(findings, depth))
    if findings.uses_study_weights:
        yield Sheet(_("Weights"), weights.factor_weights(findings))
    if findings.result["uses_weights"]:
        yield Sheet(_("Group weights"), weights.group_weights(findings))
        yield Sheet(_("Weights by expert"), weights.experts_own_weights(findings), 1)
    yield Sheet(_("Experts"), weights.expert_weights(findings), 1)
    yield Sheet(_("Answers"), answers(run))
    yield Sheet(_("Answers on weights"), weight_answers(findings, run.study))
    yield Sheet(_("Sensitivity"), _sensitivity(findings), 3)
    if findings.result["uses_weights"]:
        yield Sheet(_("Sensitivity weights"), _swept_weights(findings), 2)
    yield Sheet(_("Tipping points"), sensitivity.tipping_points(findings))
    yield Sheet(_("Without an expert"), sensitivity.without_expert(findings))
    yield Sheet(_("Ranks by method"), comparison.ranks_by_method(findings), 3)
    yield Sheet(_("Scores by method"), comparison.scores_by_method(findings), 3)
    yield Sheet(_("Method correlations"), comparison.correlations(findings), 1)
    if findings.bootstrap["experts"] > 1:
        yield Sheet(_("Agreement"), agreement.concordance(findings))
    for number, step in enumerate(working(findings), 1):
        yield Sheet(_("Step %(number)d") % {"number": number}, step, 1, captioned=True)


def _sensitivity(findings: Findings) -> Table:
    analysis = findings.analysis
    ranks: list[tuple[str, Sequence]] = [
        (_("Without %(code)s") % scenario, scenario["ranks"]) for scenario in analysis["without_factor"]
    ]
    if findings.result["uses_weights"]:
        ranks += [
            (
                _("%(factor)s at %(weight)s") % {"factor": code, "weight": f"{step['crisp']:.1%}"},
                step["ranks"],
            )
            for code in findings.factors
            for step in sensitivity.sweep_steps(findings, code)
        ]
    ranks += [(f"λ = {step['value']:.1f}", step["ranks"]) for step in analysis["lambda_sweep"]]
    columns = [(Column(heading, 0), values) for heading, values in ranks]
    if analysis["any_weights"]["draws"]:
        columns += [
            (replace(column, heading=_("Any weights: %s") % column.heading.lower()), values)
            for column, values in ranking.interval_columns(findings, analysis["any_weights"])
        ]
    note = _("The rank with one thing changed: a risk factor left out, one factor's weight, or λ.")
    return ranking.by_failure_mode(findings, _("Sensitivity"), columns, note)


def _swept_weights(findings: Findings) -> Table:
    """Every factor's sweep, one under another."""
    sweeps = {code: sensitivity.sweep_weights(findings, code) for code in findings.factors}
    first = next(iter(sweeps.values()))
    columns = [Column(_("Risk factor that changes")), Column(_("Its weight"), 4), *first.columns[1:]]
    rows = [[findings.factor(code), *row] for code, table in sweeps.items() for row in table.rows]
    return Table(_("All the weights as one of them changes"), columns, rows, first.note)


def _about(run: Run, findings: Findings, sheets: list[Sheet]) -> Table:
    facts = record.run_record(run)
    warnings = [*record.caveats(run), *(warning["message"] for warning in findings.result["warnings"])]
    description = findings.result["description"]
    rows = [
        *facts.rows,
        [_("To check it"), facts.note],
        *([[_("About the study"), description]] if description else []),
        *([_("Warning"), warning] for warning in warnings),
        *([what, f"{entry.title}. {entry.formula} ({entry.source})"] for what, entry in findings.choices()),
        *([_("Sheet “%s”") % one.name, f"{one.table.title}. {one.table.note}".strip()] for one in sheets),
    ]
    return replace(facts, rows=rows)
