"""A run as a Word report: the answer first, then the evidence, then how it was reached."""

from dataclasses import replace

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from engine.errors import listing
from surveys.common.moments import moment
from surveys.exchange.exporting import record, report_findings
from surveys.exchange.exporting.word import Writer
from surveys.questionnaires.models import Expert
from surveys.rankings.actions import estimating
from surveys.rankings.actions.checking import checks_table
from surveys.rankings.actions.listing import actions_of
from surveys.rankings.charts.catalogue import chart
from surveys.rankings.findings import Findings
from surveys.rankings.models import Action, Run
from surveys.rankings.tables import Column, Table, weights
from surveys.rankings.words import commentary
from surveys.rankings.words.summary import Mention, summarise


def report(run: Run) -> bytes:
    findings, actions, title = Findings(run.result), actions_of(run.project), run.result["title"]
    name = _("Run %(number)d") % {"number": run.number}
    out = Writer(title, f"{Truncator(' '.join(title.split())).chars(50)} · {name} · {run.fingerprint[:16]}")
    out.paragraph(title, "Title")
    about = f"{run} · {run.round} · {moment(run.frozen_at)}"
    out.paragraph(f"{_('Failure mode and effects analysis')}\n{about}", "Subtitle")
    if caveats := record.caveats(run):
        out.paragraph(" ".join(caveats)).runs[0].bold = True
    _summary(out, findings, actions)
    _warnings(out, findings)
    report_findings.the_ranking(out, findings)
    report_findings.how_sure(out, findings)
    _actions(out, run, actions)
    _panel(out, run, findings)
    _method(out, findings)
    out.section(_("Record"))
    out.table(record.run_record(run))
    report_findings.appendix(out, findings)
    return out.finish()


def _summary(out: Writer, findings: Findings, actions: list[Action]) -> None:
    result, summary = findings.result, summarise(findings)
    out.section(_("Summary"))
    figures = {
        _("Failure modes ranked"): len(findings.ranking),
        **({_("Not ranked"): len(result["unranked"])} if result["unranked"] else {}),
        _("Risk factors"): len(findings.factors),
        _("Experts who rated"): result["raters"],
        _("Warnings"): len(result["warnings"]),
        _("Open actions"): sum(action.is_open for action in actions),
        _("Overdue actions"): sum(action.is_overdue for action in actions),
    }
    out.figures(figures)
    for point in (summary.first, *summary.points):
        out.heading(point.heading)
        out.bullets(_mention(findings, mode) for mode in point.failure_modes)
        if point.sentences:
            out.paragraph(" ".join(point.sentences))
    if result["description"]:
        out.heading(_("About this study"))
        out.paragraph(result["description"])


def _mention(findings: Findings, mode: Mention) -> str:
    details = ", ".join(filter(None, [mode.group if mode.name in findings.repeated_names else "", mode.note]))
    return f"{mode.code} {mode.name}" + (f" ({details})" if details else "")


def _warnings(out: Writer, findings: Findings) -> None:
    out.section(_("Warnings"))
    out.bullets(warning["message"] for warning in findings.result["warnings"])
    if not findings.result["warnings"]:
        out.paragraph(_("The calculation raised no warning."))


def _actions(out: Writer, run: Run, actions: list[Action]) -> None:
    out.section(_("Actions"))
    if not actions:
        out.paragraph(_("No action had been recorded when this report was made."))
    out.table(record.action_list(run, actions))
    counted = [action for action in actions if estimating.counts_by_default(action, run)]
    if estimating.expected_levels(run, counted):
        table = estimating.estimate_table(run, counted)
        warning = _("This is an estimate: it rests on expected levels, which the panel has not confirmed.")
        out.table(replace(table, note=f"{warning} {table.note}"))
    out.table(checks_table(run.project, actions))


def _panel(out: Writer, run: Run, findings: Findings) -> None:
    out.section(_("The panel"))
    out.paragraph(_("Experts are named by their codes only."))
    raters = {expert["code"] for expert in findings.result["experts"] if expert["ratings"]}
    panel = Expert.everyone.filter(project=run.project, code__in=raters)
    if sheets := [expert.code for expert in panel if expert.is_worksheet]:
        out.paragraph(_("An imported worksheet counts as one expert: %s.") % listing(sheets))
    out.table(record.rounds(run))
    out.table(weights.expert_weights(findings))


def _method(out: Writer, findings: Findings) -> None:
    out.section(_("Method"))
    introduction = _(
        "Each failure mode was rated on %(factors)s, from level 1 (the least risk) to level %(levels)d. "
        "The ratings were joined over the panel and turned into one score, as follows."
    ) % {
        "factors": listing(list(map(findings.factor, findings.factors)), 9),
        "levels": findings.result["levels"],
    }
    out.sentences([introduction])
    columns = [Column(heading) for heading in (_("Step"), _("Choice"), _("Formula"), _("Source"))]
    rows = [[what, entry.title, entry.formula, entry.source] for what, entry in findings.choices()]
    note = _("Where a value is a range (l, m, u), its crisp value is (l + 4m + u)/6.")
    out.table(Table(_("How the ranking was calculated"), columns, rows, note))
    out.heading(_("Weights"))
    out.sentences(commentary.on_weights(findings))
    if findings.uses_study_weights:
        out.chart(chart(findings, "weights"))
        out.table(weights.factor_weights(findings))
    if findings.result["uses_weights"]:
        out.table(weights.group_weights(findings))
        out.table(weights.experts_own_weights(findings))
