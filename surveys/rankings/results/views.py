"""The pages of a finished run. They only show its stored result."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpResponse
from django.shortcuts import render

from surveys.projects.access import UserRequest
from surveys.rankings.charts.catalogue import chart
from surveys.rankings.charts.marks import group_colours
from surveys.rankings.findings import Findings, Row, rank_range
from surveys.rankings.models import Run
from surveys.rankings.results.frame import frame_context, run_view
from surveys.rankings.tables import agreement as agreement_tables
from surveys.rankings.tables import comparison
from surveys.rankings.tables import ranking as ranking_tables
from surveys.rankings.tables import sensitivity as sensitivity_tables
from surveys.rankings.tables import weights as weight_tables
from surveys.rankings.tables.working import working as working_tables
from surveys.rankings.words import commentary
from surveys.rankings.words.methods import on_methods
from surveys.rankings.words.summary import first_place_changes, summarise

ROWS_PER_PAGE = 50
UNRANKED_IN_VIEW = 10


def _page(request: UserRequest, rows: Any) -> Page:
    return Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page"))


def _open(run: Run, name: str) -> tuple[dict[str, Any], Findings]:
    context = frame_context(run, name)
    return context, context["findings"]


@run_view
def ranking(request: UserRequest, run: Run) -> HttpResponse:
    context, findings = _open(run, "ranking")
    sought = request.GET.get("q", "").strip()
    found, whole = [row for row in findings.ranking if _matches(findings, row, sought)], "all" in request.GET
    page = Paginator(found, len(findings.ranking)).page(1) if whole else _page(request, found)
    context |= {
        "sought": sought,
        "searchable": len(findings.ranking) > ROWS_PER_PAGE,
        "page": page,
        "rows": [ranking_line(findings, row) for row in page],
        "note": ranking_tables.ranking_note(findings),
        "priority_note": ranking_tables.PRIORITY_NOTE,
        "chance_heading": ranking_tables.chance_shown(findings)[1],
    }
    if page.number == 1 and not sought:
        context |= _around_the_ranking(findings, whole)
    return render(request, "rankings/results/ranking.html", context)


def _matches(findings: Findings, row: Row, sought: str) -> bool:
    group = findings.group_of(row["code"])
    return sought.casefold() in f"{row['code']} {row['name']} {group}".casefold()


def ranking_line(findings: Findings, row: Row) -> Row:
    """A ranked failure mode with what a page shows beside it."""
    interval = findings.bootstrap["failure_modes"].get(row["code"])
    return row | {
        "ratings": [(code, row["levels"][code]) for code in findings.factors],
        "group_name": findings.group_of(row["code"]),
        "colour": group_colours(findings).get(row["top_group"]),
        "priority": ranking_tables.PRIORITIES.get(row["action_priority"]),
        "likely_rank": interval and rank_range(interval),
        "chance": interval and interval[ranking_tables.chance_shown(findings)[0]],
    }


def _around_the_ranking(findings: Findings, whole: bool) -> dict[str, Any]:
    unranked = ranking_tables.unranked(findings)
    in_view = unranked if whole else unranked.part(0, UNRANKED_IN_VIEW)
    groups = (chart(findings, "groups", str(depth)) for depth in ranking_tables.group_depths(findings))
    return {
        "summary": summarise(findings),
        "scores": chart(findings, "scores"),
        "acceptability": chart(findings, "acceptability"),
        "unranked": in_view,
        "more_unranked": len(unranked.rows) - len(in_view.rows),
        "on_groups": commentary.on_groups(findings),
        "groups": list(filter(None, groups)),
        "on_incidents": commentary.on_incidents(findings),
        "incidents": chart(findings, "incidents"),
        "risk_map": chart(findings, "risk-map"),
    }


@run_view
def unranked(request: UserRequest, run: Run) -> HttpResponse:
    context, findings = _open(run, "ranking")
    table = ranking_tables.unranked(findings)
    page = _page(request, table.rows)
    return render(
        request, "rankings/results/unranked.html", context | {"page": page, "table": table.on(page)}
    )


@run_view
def weights(request: UserRequest, run: Run) -> HttpResponse:
    context, findings = _open(run, "weights")
    of_factors = [weight_tables.group_weights(findings), weight_tables.experts_own_weights(findings)]
    context |= {
        "sentences": commentary.on_weights(findings),
        "chart": chart(findings, "weights"),
        "tables": [table for table in of_factors if table.rows and findings.result["uses_weights"]],
        "expert_weights": weight_tables.expert_weights(findings),
    }
    return render(request, "rankings/results/weights.html", context)


@run_view
def sensitivity(request: UserRequest, run: Run) -> HttpResponse:
    context, findings = _open(run, "sensitivity")
    factor = request.GET.get("factor", "")
    factor = factor if factor in findings.factors else next(iter(findings.factors))
    context |= {
        "leader": findings.mention([findings.ranking[0]["code"]]),
        "sentences": first_place_changes(findings),
        "factor": factor,
        "sweep": chart(findings, "sweep", factor),
        "sweep_weights": sensitivity_tables.sweep_weights(findings, factor),
        "tipping_points": sensitivity_tables.tipping_points(findings),
        "any_weights": chart(findings, "any-weights"),
        "without_factor": sensitivity_tables.without_factor(findings),
        "ranks_without_factor": chart(findings, "without-factor"),
        "without_expert": sensitivity_tables.without_expert(findings),
        "lambda_sweep": chart(findings, "lambda"),
    }
    return render(request, "rankings/results/sensitivity.html", context)


@run_view
def agreement(request: UserRequest, run: Run) -> HttpResponse:
    context, findings = _open(run, "agreement")
    context |= {
        "sentences": commentary.on_agreement(findings),
        "worth_discussing": agreement_tables.worth_discussing(findings),
        "concordance": agreement_tables.concordance(findings),
        "chart": chart(findings, "disagreement"),
    }
    return render(request, "rankings/results/agreement.html", context)


@run_view
def methods(request: UserRequest, run: Run) -> HttpResponse:
    context, findings = _open(run, "methods")
    page = _page(request, findings.ranking)
    context |= {
        "page": page,
        "ranks": comparison.ranks_by_method(findings).on(page),
        "scores": comparison.scores_by_method(findings).on(page),
    }
    if page.number == 1:
        context |= {
            "sentences": on_methods(findings),
            "bump_chart": chart(findings, "methods"),
            "correlations": chart(findings, "correlations"),
            "methods": comparison.methods(findings),
        }
    return render(request, "rankings/results/methods.html", context)


@run_view
def working(request: UserRequest, run: Run) -> HttpResponse:
    context, findings = _open(run, "working")
    steps = working_tables(findings)
    page = _page(request, max((step.rows for step in steps), key=len))
    numbered = [(number, step.on(page)) for number, step in enumerate(steps, 1)]
    context |= {"page": page, "steps": [(number, step) for number, step in numbered if step.rows]}
    return render(request, "rankings/results/working.html", context)
