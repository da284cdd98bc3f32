"""The two sheets that can be imported again: the classic FMEA worksheet, and every answer.

Their headings are what the reader looks for, so they are not translated.
"""

from collections import defaultdict
from math import floor, prod
from typing import Any

from django.utils.translation import gettext as _

from surveys.exchange.cells import factor_heading
from surveys.rankings.actions.estimating import expected_levels
from surveys.rankings.models import Action, Run
from surveys.rankings.tables import Column, Table
from surveys.taxonomies.layout import Document
from surveys.taxonomies.outline import group_paths

GROUP_HEADINGS = ("Group", "Group 2", "Group 3")
DETAILS = {"description": "Description", "effect": "Effect", "cause": "Cause", "controls": "Controls"}
MOST_ANSWERS = 50_000


def worksheet(run: Run, actions: list[Action]) -> Table:
    """One row for each failure mode, with the panel's mean ratings as whole levels."""
    study, ranked = run.study, {row["code"]: row for row in run.result["ranking"]}
    factors = [factor["code"] for factor in study["factors"]]
    kept = [action for action in actions if action.status != Action.Status.DROPPED]
    expected, by_mode = expected_levels(run, kept), defaultdict(list)
    for action in kept:
        by_mode[action.failure_mode.code].append(action)
    paths = group_paths(study)
    depth = max(len(paths[mode.get("group")]) for mode in study["failure_modes"])
    rows = []
    for mode in study["failure_modes"]:
        code, row = mode["code"], ranked.get(mode["code"])
        now = {factor: floor(row["levels"][factor] + 0.5) for factor in factors} if row else {}
        rows.append(
            [
                code,
                *[*paths[mode.get("group")], *[None] * depth][:depth],
                mode["name"],
                *map(mode.get, DETAILS),
                *_with_product(now, factors),
                row and row["rank"],
                *_action_cells(by_mode[code]),
                *_with_product(now | expected[code] if code in expected else {}, factors),
            ]
        )
    columns = [
        *map(Column, ["Code", *GROUP_HEADINGS[:depth], "Failure mode", *DETAILS.values()]),
        *(Column(heading, 0) for heading in [*_factor_headings(study).values(), "RPN", "Rank in this run"]),
        *map(Column, ["Action", "Responsible", "Due date", "Status"]),
        *(Column(f"{name} after action (expected)", 0) for name in [*factors, "RPN"]),
    ]
    note = _(
        "The ratings are the panel's means, rounded to whole levels, and RPN is their product. The rank is "
        "this run's, which uses the exact means and the weights. Ratings after action are expectations. "
        "This sheet can be imported again, as one expert's answers."
    )
    return Table(_("Classic FMEA worksheet"), columns, rows, note)


def _factor_headings(study: Document) -> dict[str, str]:
    return {
        one["code"]: factor_heading(one["code"], one["name"], study["levels"]) for one in study["factors"]
    }


def _with_product(levels: dict[str, int], factors: list[str]) -> list[int | None]:
    return [*map(levels.get, factors), prod(levels.values()) if levels else None]


def _action_cells(actions: list[Action]) -> list[Any]:
    """Several actions share their failure mode's row, numbered, so that the row is imported only once."""
    rows = [[one.description, one.owner or None, one.due, one.get_status_display()] for one in actions]
    if len(rows) < 2:
        return rows[0] if rows else [None] * 4
    return [
        "\n".join(f"{number}. {value or '–'}" for number, value in enumerate(values, 1))
        for values in zip(*rows, strict=True)
    ]


def answers(run: Run) -> Table:
    """One row for each rating. A larger study gets none rather than some, which could pass for all."""
    study = run.study
    count = sum(len(cells) for expert in study["experts"] for cells in expert.get("ratings", {}).values())
    if count > MOST_ANSWERS:
        text = _(
            "This run has %(count)s ratings, and this sheet takes at most %(most)s. All of them are in the "
            "run's study file, which is under Download on its page."
        ) % {"count": f"{count:,}", "most": f"{MOST_ANSWERS:,}"}
        return Table(_("Every answer"), [Column(_("Left out"))], [[text]], text)
    names, headings = {mode["code"]: mode["name"] for mode in study["failure_modes"]}, _factor_headings(study)
    rows = [
        [
            expert["code"],
            mode,
            names[mode],
            headings[factor],
            *map(answer.get, ("level", "confidence", "comment")),
        ]
        for expert in study["experts"]
        for mode, cells in expert.get("ratings", {}).items()
        for factor, answer in cells.items()
    ]
    columns = [
        *map(Column, ["Expert", "Code", "Failure mode", "Factor"]),
        Column("Level", 0),
        *map(Column, ["Confidence", "Comment"]),
    ]
    note = _("Confidence runs from VL (guessing) through L, M and H to VH (very sure).")
    return Table(_("Every answer"), columns, rows, note)
