"""A screen sent as a plain form, by a browser without the script.

The form says what it showed when it was drawn. Only what the expert changed is stored, and if that has
been changed elsewhere since, they are asked: the form may be an old one, sent again by Back or a reload.
"""

import json
from typing import NamedTuple

from django.core.exceptions import BadRequest
from django.http import QueryDict
from django.utils.translation import gettext as _

from surveys.common.text import storable
from surveys.questionnaires.answers.changes import Change, fault_in_rating
from surveys.questionnaires.expert.fields import CANNOT_JUDGE, change_of
from surveys.questionnaires.expert.rows import Row, Screen


class Posted(NamedTuple):
    changes: list[Change]
    held: dict[str, str]  # by field name: not stored, but shown again
    reasons: list[str]


def read(screen: Screen, data: QueryDict, levels: int, *, keep: bool) -> Posted:
    """`screen` holds what is stored now. `keep` gives again the carried answers that were not changed."""
    shown = _shown(data)
    posted = Posted([], {}, [])
    for row in screen.rows:
        given = _given(row, data, keep)
        changed = {
            name: given[name]
            for name, (stored, _stamp) in row.stored.items()
            if name in given and name in shown and given[name] not in (shown[name][0], stored)
        }
        changes = [change_of(name, text) for name, text in changed.items()]
        if reason := _reason_to_hold(row, changes, shown, levels):
            posted.held.update(changed)
            posted.reasons.append(f"{row.title} — {reason}")
        else:
            posted.changes.extend(changes)
    return posted


def _shown(data: QueryDict) -> dict[str, tuple[str, int]]:
    try:
        return {name: (text, stamp) for name, (text, stamp) in json.loads(data.get("shown", "")).items()}
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise BadRequest("The form does not say what it showed.") from error


def _given(row: Row, data: QueryDict, keep: bool) -> dict[str, str]:
    value = data.get(f"{row.key}.value") or (row.keepable if keep else "")
    given = {"value": value} if value else {}
    if value not in ("", CANNOT_JUDGE):
        given["confidence"] = data.get(f"{row.key}.confidence") or data.get("confidence", "")
    if f"{row.key}.comment" in data:
        given["comment"] = storable(data.get(f"{row.key}.comment", ""))
    return {f"{row.key}.{part}": text for part, text in given.items()}


def _reason_to_hold(
    row: Row, changes: list[Change], shown: dict[str, tuple[str, int]], levels: int
) -> str | None:
    if any(row.stored[change.place] != shown[change.place] for change in changes):
        return _(
            "You changed this somewhere else after this page was opened, and that answer was kept."
            " Press Next again to replace it with what is shown here."
        )
    answered = row.parts["value"] or row.keepable or any(change.part == "value" for change in changes)
    if changes and not answered:
        return _("Choose a level, or “I can’t judge this”, so that your comment can be saved with it.")
    comments = (change for change in changes if change.part == "comment")
    return next((fault_in_rating(change, levels) for change in comments), None)


def show_again(screen: Screen, held: dict[str, str]) -> None:
    for row in screen.rows:
        row.parts = {part: held.get(f"{row.key}.{part}", text) for part, text in row.parts.items()}


def gaps(screen: Screen) -> list[str]:
    """What the screen still lacks: "value", "confidence", or that its two answers "differ"."""
    values = [row.parts["value"] for row in screen.rows]
    lacking = {
        "value": not all(values),
        "confidence": any(row.needs_confidence and not row.parts["confidence"] for row in screen.rows),
        "differ": screen.must_differ and all(values) and len(set(values)) == 1,
    }
    return [gap for gap, lacks in lacking.items() if lacks]
