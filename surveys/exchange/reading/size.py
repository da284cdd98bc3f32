"""Notices early that a sheet holds more than a study may, so that the rest of it is never read."""

from engine import limits
from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.grid import Sheet, identity
from surveys.exchange.reading.outcome import Choices
from surveys.exchange.reading.table import Table, find_table
from surveys.exchange.reading.values import number_in

_SLACK = 1.1  # Notes and headings are among the rows. The exact count is made as the study is built.


def why_too_large(sheet: Sheet, choices: Choices, factors: Factors) -> str:
    """Asked of a long sheet from time to time as it grows. Empty while it may still fit."""
    table = find_table(sheet, choices, factors.afresh())
    if table.errors:  # The corrections may be meant for another sheet.
        table = find_table(sheet, Choices(), factors.afresh())
    if not table.repeats_modes:
        return (
            f"The sheet has over {len(sheet.rows) - 1:,} rows, and a study holds "
            f"{limits.MAX_FAILURE_MODES:,} failure modes at most."
        )
    for role, limit, what in (
        ("name", limits.MAX_FAILURE_MODES, "failure modes"),
        ("expert", limits.MAX_EXPERTS, "experts"),
    ):
        texts = {row.at(column.index) for column in table.having(role) for row in sheet.rows}
        if len(set(map(identity, texts))) > _SLACK * limit:
            return over_limit(limit, what)
    return over_limit(limits.MAX_RATINGS, "ratings") if count_ratings(table) > limits.MAX_RATINGS else ""


def count_ratings(table: Table) -> int:
    body = table.body
    return sum(bool(number_in(row.at(c.index))) for c in table.having("rating", "level") for row in body)


def over_limit(limit: int, what: str) -> str:
    return f"The file has more than {limit:,} {what}, which is the limit."
