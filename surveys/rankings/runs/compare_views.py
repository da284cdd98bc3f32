"""The page that sets two runs side by side."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from engine.errors import listing
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project
from surveys.rankings.charts.chart import Chart
from surveys.rankings.findings import Findings
from surveys.rankings.models import Run
from surveys.rankings.runs import comparing
from surveys.rankings.runs.choices import SETTING_NAMES, setting_text
from surveys.rankings.runs.lookups import done_run_asked, done_runs
from surveys.rankings.runs.moves import Move, how_many_move, slopes
from surveys.rankings.tables import Column, Table
from surveys.rankings.tables.table import decimal

ROWS_ON_A_PAGE = 100


@project_view()
def compare(request: UserRequest, project: Project) -> HttpResponse:
    runs = done_runs(project)
    first = done_run_asked(request, project, "first")
    second = done_run_asked(request, project, "second") or runs.exclude(pk=first.pk if first else 0).first()
    if second and not first:
        first = runs.filter(pk__lt=second.pk).first() or runs.filter(pk__gt=second.pk).last()
    context: dict[str, Any] = {
        "project": project,
        "runs": [(run, setting_text("method", run.settings["method"])) for run in runs],
        "first": first,
        "second": second,
    }
    if first and second:
        context |= _shown(first, second, request.GET.get("page"))
    return render(request, "rankings/runs/compare.html", context)


def _shown(first: Run, second: Run, page_number: str | None) -> dict[str, Any]:
    comparison = comparing.compare(first, second)
    sides = [_("Run %(number)d") % {"number": run.number} for run in (first, second)]
    factors = {entry["code"]: entry["name"] for run in (first, second) for entry in run.result["factors"]}
    page = Paginator(comparison.moves, ROWS_ON_A_PAGE).get_page(page_number)
    spec = slopes(Findings(second.result), comparison.moves, *sides) if first != second else None
    caption = _("The ranks of those near the top of either run.")
    return {
        "words": _in_words(comparison, Findings(first.result), Findings(second.result)),
        "inputs": comparison.inputs,
        "chart": spec and Chart("", _("How the top moved"), caption, spec),
        "page": page,
        "settings": Table(
            _("Settings that differ"),
            [Column(_("Setting")), *map(Column, sides)],
            [
                [
                    SETTING_NAMES[row.name],
                    *(setting_text(row.name, value) for value in (row.first, row.second)),
                ]
                for row in comparison.settings
            ],
        ),
        "weights": Table(
            _("Weights of the risk factors"),
            [Column(_("Risk factor")), *(Column(side, places=3) for side in sides)],
            [[factors[row.name], row.first, row.second] for row in comparison.weights],
        ),
        "ranks": Table(
            _("Ranks in both runs"),
            [Column(_("Failure mode")), *(Column(side, places=0) for side in sides), Column(_("Change"))],
            [[move.named, move.rank_before, move.rank, move.change] for move in page],
        ),
    }


def _in_words(comparison: comparing.Comparison, first: Findings, second: Findings) -> list[str]:
    moves = comparison.moves
    if all(move.rank == move.rank_before for move in moves):
        return [_("The two runs give the same ranking.")]
    leaders = {
        "first": first.mention(move.code for move in moves if move.rank_before == 1),
        "second": second.mention(move.code for move in moves if move.rank == 1),
    }
    same = all((move.rank == 1) == (move.rank_before == 1) for move in moves)
    words = [
        (_("Both runs put %(first)s first.") if same else _("First place goes from %(first)s to %(second)s."))
        % leaders,
        how_many_move(moves),
        *_top_in_words(moves, second.top),
    ]
    if comparison.spearman is not None:
        words.append(
            _("Spearman's correlation is %(value)s, where 1 is the same order.")
            % {"value": decimal(comparison.spearman, 3)}
        )
    return words


def _top_in_words(moves: list[Move], top: int) -> list[str]:
    before = [move.code for move in moves if move.rank_before and move.rank_before <= top]
    after = [move.code for move in moves if move.rank and move.rank <= top]
    changes = {
        _("Into the top %(top)d: %(codes)s."): [code for code in after if code not in before],
        _("Out of the top %(top)d: %(codes)s."): [code for code in before if code not in after],
    }
    found = [text % {"top": top, "codes": listing(codes)} for text, codes in changes.items() if codes]
    return found or ([_("The same ones are in the top %(top)d.") % {"top": top}] if len(moves) > top else [])
