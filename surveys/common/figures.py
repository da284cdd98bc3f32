"""How pages and the command line round a result's numbers. Free of Django."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import floor, log10
from typing import Any

MOST_PLACES = 10


def percent(share: float) -> str:
    """Whole per cent, which never rounds a possibility into a certainty."""
    if 0 < share < 0.01:
        return "<1%"
    return ">99%" if 0.99 < share < 1 else f"{share:.0%}"


def score_places(ranking: Sequence[Mapping[str, Any]], rows: int, spare: int) -> int:
    """Decimals for four significant figures, and up to `spare` more to tell the first `rows` scores apart."""
    scores = [row["score"] for row in ranking]
    if all(float(score).is_integer() for score in scores):
        return 0
    least = max(0, 3 - floor(log10(max(map(abs, scores)))))
    apart = [(a["score"], b["score"]) for a, b in pairwise(ranking[:rows]) if a["rank"] != b["rank"]]
    enough = (n for n in range(least, least + spare) if all(round(a, n) != round(b, n) for a, b in apart))
    return min(next(enough, least + spare), MOST_PLACES)
