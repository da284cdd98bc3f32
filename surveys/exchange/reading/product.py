"""What a file's own arithmetic says of its columns."""

import math
from itertools import combinations

from surveys.exchange.reading.candidates import Candidate
from surveys.exchange.reading.grid import Row
from surveys.exchange.reading.headings import Meaning
from surveys.exchange.reading.values import number_in

_TRIED_ROWS = 50
_TRIED_RATINGS = 10


def set_aside_products(candidates: list[Candidate], body: list[Row]) -> None:
    """A risk register's "Severity" may be its "Impact" times its "Likelihood", and so no rating."""
    ratings = [c for c in candidates if c.meaning.role == "rating" and c.numeric and not c.expert]
    for one, other in combinations(ratings[:_TRIED_RATINGS], 2):
        for c in ratings[:_TRIED_RATINGS]:
            rival = (
                c is not one
                and c is not other
                and c.meaning.factor in (one.meaning.factor, other.meaning.factor)
            )
            if rival and all(
                _completes([c.column.index, a.column.index, b.column.index], body)
                for a, b in ((one, other), (other, one))
            ):
                c.meaning = Meaning("other")


def missing_factor(candidates: list[Candidate], body: list[Row]) -> Candidate | None:
    """The column under an unknown heading that the RPN multiplies in."""
    rated = [c.column for c in candidates if c.column.role == "rating"]
    rpn = [c.column for c in candidates if c.column.role == "rpn"]
    if not rated or not rpn or len({column.factor for column in rated}) < len(rated):
        return None
    fitting = [
        c
        for c in candidates
        if c.column.role == "ignore"
        and c.on_scale
        and not c.after_action
        and _completes([column.index for column in (*rpn, *rated, c.column)], body)
    ]
    return fitting[0] if fitting else None


def _completes(indexes: list[int], body: list[Row]) -> bool:
    """Whether the first column is the product of the others, and would not be without the last."""
    rows = [[n.value for i in indexes if (n := number_in(row.at(i)))] for row in body[:_TRIED_ROWS]]
    rows = [row for row in rows if len(row) == len(indexes) and row[-1] != 1]
    right = sum(math.isclose(row[0], math.prod(row[1:])) for row in rows)
    return right >= max(2, 0.8 * len(rows))
