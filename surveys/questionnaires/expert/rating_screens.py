"""One failure mode to a screen, with a row of levels for each risk factor."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from surveys.questionnaires.answers.changes import CellKey
from surveys.questionnaires.delphi.feedback import feedback_on, ratings_before
from surveys.questionnaires.expert.fields import key_of, written
from surveys.questionnaires.expert.rows import Option, Row, Screen
from surveys.questionnaires.expert.sitting import REVIEW, Sitting
from surveys.taxonomies.layout import Document
from surveys.taxonomies.scales import levels_of, question_of


def rating_screens(sitting: Sitting, steps: Sequence[str]) -> list[Screen]:
    """In the same few queries however many there are."""
    rows = _rows(sitting, [sitting.modes[step]["id"] for step in steps])
    headings = {"effect": _("Effect"), "cause": _("Cause"), "controls": _("Current controls")}
    path = [sitting.before(next(iter(sitting.modes))), *sitting.modes, REVIEW] if steps else []
    screens = []
    for step in steps:
        mode, number = sitting.modes[step], path.index(step)
        screens.append(
            Screen(
                step=step,
                place=_("%(number)d of %(total)d") % {"number": number, "total": len(sitting.modes)},
                title=mode["name"],
                text=mode["description"],
                rows=[row for (mode_id, _factor), row in rows.items() if mode_id == mode["id"]],
                back=path[number - 1],
                next=path[number + 1],
                onward=path[number + 1],
                group=mode["path"],
                details=[(heading, mode[key]) for key, heading in headings.items() if mode[key]],
            )
        )
    return screens


def _rows(sitting: Sitting, mode_ids: list[int]) -> dict[CellKey, Row]:
    factors = [(factor, _options(factor, sitting.project.levels)) for factor in sitting.factors.values()]
    rows = {
        (mode_id, factor["id"]): Row(
            key=key_of((mode_id, factor["id"])),
            title=factor["name"],
            hint=question_of(factor),
            options=options,
            ends=(options[0].label, options[-1].label),
            is_rating=True,
            asks_confidence=sitting.project.ask_confidence,
        )
        for mode_id in mode_ids
        for factor, options in factors
        if factor["id"] in sitting.cells[mode_id]
    }
    for rating in sitting.round.ratings.filter(expert=sitting.expert, failure_mode_id__in=mode_ids):
        if row := rows.get((rating.failure_mode_id, rating.factor_id)):
            row.fill(rating, written(rating.level))
    if sitting.round.number > 1:
        for rating in ratings_before(sitting.round, mode_ids).filter(expert=sitting.expert):
            if row := rows.get((rating.failure_mode_id, rating.factor_id)):
                row.last = written(rating.level)
        feedback = feedback_on(sitting.round, sitting.expert, mode_ids)
        for cell, row in rows.items():
            row.feedback = feedback.get(cell)
    return rows


def _options(factor: Document, levels: int) -> list[Option]:
    return [
        Option(str(number), str(number), label, meaning, digit=str(number % 10))
        for number, label, meaning in levels_of(factor, levels)
    ]
