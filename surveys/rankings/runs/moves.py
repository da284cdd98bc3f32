"""One ranking set against another: how what-ifs, estimates and comparisons are shown."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from surveys.rankings.charts.chart import Spec
from surveys.rankings.charts.lines import LINES, rank_lines
from surveys.rankings.charts.marks import mark
from surveys.rankings.findings import Findings
from surveys.rankings.tables import Named

Row = Mapping[str, Any]


@dataclass(frozen=True)
class Move:
    """A failure mode in two rankings. Its rank and score are None in one that does not rank it."""

    code: str
    name: str
    rank_before: int | None
    rank: int | None
    score_before: float | None
    score: float | None

    @property
    def named(self) -> Named:
        return Named(self.code, self.name)

    @property
    def change(self) -> str:
        if self.rank is None or self.rank_before is None:
            return _("Not ranked") if self.rank is None else _("New")
        places = self.rank_before - self.rank
        if not places:
            return ""
        return (_("↑ %(places)d") if places > 0 else _("↓ %(places)d")) % {"places": abs(places)}


def moves_between(before: Iterable[Row], after: Iterable[Row]) -> list[Move]:
    """In the order of `after`, followed by those that only `before` ranks."""
    earlier, later = ({row["code"]: row for row in rows} for rows in (before, after))
    moves = []
    for code in later | earlier:
        old, new = earlier.get(code, {}), later.get(code, {})
        name = (new or old)["name"]
        moves.append(Move(code, name, old.get("rank"), new.get("rank"), old.get("score"), new.get("score")))
    return moves


def how_many_move(moves: Sequence[Move]) -> str:
    moved = sum(move.rank != move.rank_before for move in moves)
    sentence = ngettext(
        "%(moved)d of the %(all)d failure modes changes rank.",
        "%(moved)d of the %(all)d failure modes change rank.",
        moved,
    )
    return sentence % {"moved": moved, "all": len(moves)}


def slopes(findings: Findings, moves: Sequence[Move], before: str, after: str) -> Spec | None:
    """A line from the old rank to the new, for those near the top of either ranking.

    `findings` are those of either side, and give each line its group's colour.
    """
    pairs = [(move, move.rank_before, move.rank) for move in moves if move.rank and move.rank_before]
    nearest = sorted(pairs, key=lambda pair: min(pair[1:]))[:LINES]
    rows = [
        mark(findings, findings.row(move.code), f"{old} → {new}") | {"x": side, "rank": rank}
        for move, old, new in sorted(nearest, key=lambda pair: pair[1])
        for side, rank in ((before, old), (after, new))
    ]
    x = {
        "field": "x",
        "type": "nominal",
        "title": None,
        "scale": {"domain": [before, after], "padding": 0.1},
        "axis": {"orient": "top", "labelAngle": 0},
    }
    return rank_lines(rows, x) if rows else None
