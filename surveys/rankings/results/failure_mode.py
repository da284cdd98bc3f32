"""One failure mode's page in a run."""

from django.http import Http404, HttpResponse
from django.shortcuts import render

from surveys.projects.access import UserRequest
from surveys.questionnaires.delphi.sealing import contents_of
from surveys.rankings.charts.catalogue import chart
from surveys.rankings.models import Run
from surveys.rankings.results.frame import frame_context, run_view
from surveys.rankings.results.views import ranking_line
from surveys.rankings.tables.ranking import chance_shown
from surveys.rankings.words.failure_mode import on_failure_mode


@run_view
def failure_mode(request: UserRequest, run: Run) -> HttpResponse:
    context, code = frame_context(run, "ranking"), request.GET.get("code", "")
    findings = context["findings"]
    if (at := findings.position.get(code)) is not None:
        context |= {
            "mode": ranking_line(findings, findings.row(code)),
            "chance_heading": chance_shown(findings)[1],
            "sentences": on_failure_mode(findings, code),
            "parts": chart(findings, "parts", code),
            "answers": chart(findings, "answers", code),
            "above": findings.ranking[at - 1] if at else None,
            "below": next(iter(findings.ranking[at + 1 :]), None),
            "warnings": [warning for warning in run.result["warnings"] if code in warning["failure_modes"]],
        }
    elif unranked := next((row for row in run.result["unranked"] if row["code"] == code), None):
        context["mode"] = unranked | {"group_name": findings.group_names.get(unranked["group"])}
    else:
        raise Http404
    # Wording and comments come from the round, so that a comment hidden since the run stays hidden.
    wording = next((mode for mode in contents_of(run.round)["failure_modes"] if mode["code"] == code), None)
    if wording:
        ratings = run.round.ratings.filter(failure_mode_id=wording["id"], comment_hidden=False)
        context |= {
            "wording": wording,
            "comments": ratings.exclude(comment="")
            .select_related("expert", "factor")
            .order_by("factor__position", "level", "expert_id"),
            "actions": run.project.actions.filter(failure_mode_id=wording["id"]),
            "is_current": run.project.failure_modes.active().filter(pk=wording["id"]).exists(),
        }
    return render(request, "rankings/results/failure_mode.html", context)
