"""Warnings about columns that may have been read wrongly, or wrongly left out."""

import re
from collections.abc import Iterator

from surveys.exchange.reading.candidates import Candidate
from surveys.exchange.reading.company import RATED_BY
from surveys.exchange.reading.grid import fold
from surveys.exchange.reading.outcome import Column, quoted
from surveys.exchange.reading.vocabulary import UNITS

_PACKED = re.compile(r"(?:10|\d)(?: ?[·×x*/,-] ?(?:10|\d)){2}(?: ?= ?\d+)?")


def doubts(ratings: tuple[Column, ...], passed_over: list[Candidate]) -> Iterator[tuple[str, str]]:
    """Each warning and its place."""
    left_out = [c for c in passed_over if c.column.role == "ignore" and c.texts]
    if unread := [c for c in left_out if _may_be_rating(c, ratings)]:
        names = ", ".join(f"{c.column.letter} {quoted(c.column.heading, 24)}" for c in unread[:12])
        message = (
            f"These columns may hold ratings and were not read: {names}. Ratings after action are "
            "left out on purpose; for another factor or another expert, give the column that role."
        )
        yield message, ""
    for c in left_out:
        if all(map(_PACKED.fullmatch, c.texts)):
            message = "Each cell seems to hold several ratings. To have them read, give each its own column."
            yield message, f"column {c.column.letter}"
    for column in ratings:
        if UNITS.search(fold(column.heading)) and len(column.heading.split()) < 6:
            message = f"{quoted(column.heading)} was read as a rating, but may be a measurement."
            yield message, f"column {column.letter}"


def _may_be_rating(c: Candidate, ratings: tuple[Column, ...]) -> bool:
    role = c.meaning.role
    if role == "rating":
        return c.numeric or all(column.factor != c.meaning.factor for column in ratings)
    if role in RATED_BY:
        return c.on_scale and len(ratings) < 3
    if not ratings:
        return role in ("ignore", "count", "level") and c.numeric
    beside = any(abs(column.index - c.column.index) == 1 for column in ratings)
    return (
        role == "ignore"
        and c.on_scale
        and (beside or (len(ratings) < 3 and c.column.index > ratings[0].index))
    )
