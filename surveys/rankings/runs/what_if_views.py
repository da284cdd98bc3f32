"""The what-if page: sliders for the weights, and the ranking that they give."""

from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from engine import limits
from surveys.common.forms import refusals_as_messages
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project
from surveys.rankings.charts import parts
from surveys.rankings.charts.chart import Chart
from surveys.rankings.charts.marks import cut_note, mark
from surveys.rankings.findings import Findings
from surveys.rankings.models import Run
from surveys.rankings.results.frame import frame_context, run_view
from surveys.rankings.runs import what_if
from surveys.rankings.runs.lookups import done_runs
from surveys.rankings.runs.moves import Move, how_many_move
from surveys.rankings.tables import Column, Table
from surveys.rankings.tables.table import decimal

BARS = 10
ROWS = 25


@run_view
def what_if_page(request: UserRequest, run: Run) -> HttpResponse:
    findings = Findings(run.result)
    context: dict[str, Any] = {"project": run.project, "run": run, "obstacle": what_if.obstacle(run)}
    weights = {code: 100 * run.result["weights"][code]["crisp"] for code in findings.factors}
    try:
        asked = _weights_asked(request.GET, findings) if "weight" in request.GET else weights
        moves = what_if.rerank(run, asked)
        weights = {code: 100 * weight / sum(asked.values()) for code, weight in asked.items()}
        context |= _shown(findings, moves, weights, everything="all" in request.GET)
    except ValidationError as refusal:
        context["refusal"] = " ".join(refusal.messages)
    context["sliders"] = [
        {
            "name": name,
            "value": repr(weights[code]),
            "share": f"{weights[code]:.1f}%",
            "own": f"{run.result['weights'][code]['crisp']:.1%}",
        }
        for code, name in findings.factors.items()
    ]
    if request.htmx:
        return render(request, "rankings/runs/what_if_ranking.html", context)
    context |= {"rows": ROWS, "everything": "all" in request.GET, "name_length": limits.NAME_LENGTH}
    return render(request, "rankings/runs/what_if.html", frame_context(run, "what_if") | context)


@project_view()
@require_POST
def save(request: UserRequest, project: Project, run_id: int) -> HttpResponse:
    run = get_object_or_404(done_runs(project), pk=run_id)
    with refusals_as_messages(request):
        weights = _weights_asked(request.POST, Findings(run.result))
        return redirect(
            what_if.save_as_run(run, request.user, weights, request.POST.get("label", ""), once=True)
        )
    return redirect("runs:what_if", project.pk, run.pk)


def _weights_asked(query: QueryDict, findings: Findings) -> dict[str, float]:
    try:
        return dict(zip(findings.factors, map(float, query.getlist("weight")), strict=True))
    except ValueError:
        raise ValidationError(_("Give one number for each risk factor.")) from None


def _shown(
    findings: Findings, moves: list[Move], weights: dict[str, float], *, everything: bool
) -> dict[str, Any]:
    listed, places = moves if everything else moves[:ROWS], findings.score_places
    bars = [
        mark(findings, findings.row(move.code), _("Rank %(rank)d") % vars(move))
        | {"value": move.score, "text": decimal(move.score or 0, places)}
        for move in moves[:BARS]
    ]
    # The chart can be saved, so it carries its weights.
    shares = ", ".join(f"{code} {weight:.1f}%" for code, weight in weights.items())
    caption = f"{shares}. {findings.direction}" + cut_note(BARS, len(moves))
    return {
        "words": _in_words(findings, moves),
        "chart": Chart("", _("Scores with these weights"), caption, parts.bars(bars, findings.score_axis)),
        "table": Table(
            _("Ranking with these weights"),
            [
                Column(_("Rank"), 0),
                Column(_("Failure mode")),
                Column(_("Change")),
                Column(_("In the run"), 0),
                Column(_("Score"), places),
            ],
            [[move.rank, move.named, move.change, move.rank_before, move.score] for move in listed],
            cut_note(len(listed), len(moves)),
        ),
    }


def _in_words(findings: Findings, moves: list[Move]) -> str:
    if all(move.rank == move.rank_before for move in moves):
        return _("With these weights, the order is the same as in the run.")
    leaders = [move for move in moves if move.rank == 1]
    stays = all(move.rank_before == 1 for move in leaders)
    first = _("First place stays with %(names)s.") if stays else _("First place goes to %(names)s.")
    return " ".join(
        [
            first % {"names": findings.mention([move.code for move in leaders], 2)},
            how_many_move(moves),
        ]
    )
