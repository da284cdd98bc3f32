"""Which actions the estimate counts, as the reader of the Actions tab has ticked them.

The address holds only the ticks of the page in view, and those changed on other pages.
"""

from django.http import QueryDict

from surveys.rankings.actions.estimating import counts_by_default
from surveys.rankings.models import Action, Run


def ticked(query: QueryDict, run: Run, actions: list[Action]) -> list[Action]:
    """`of` lists the actions that the query speaks for, and `a` the ticked ones among them."""
    listed, chosen = set(query.get("of", "").split("-")), set(query.getlist("a"))
    return [
        action
        for action in actions
        if (str(action.pk) in chosen if str(action.pk) in listed else counts_by_default(action, run))
    ]


def hidden_fields(
    run: Run, actions: list[Action], counted: set[Action], with_a_box: list[Action]
) -> list[tuple[str, str]]:
    """What the form must send beside its boxes, so that `ticked` gives `counted` again."""
    changed = [
        action
        for action in actions
        if (action in counted) != counts_by_default(action, run) and action not in with_a_box
    ]
    listed = "-".join(str(action.pk) for action in [*with_a_box, *changed])
    return [("of", listed), *(("a", str(action.pk)) for action in changed if action in counted)]
