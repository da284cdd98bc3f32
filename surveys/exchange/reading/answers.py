"""The ratings and incident counts in one line of a table."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.grid import Formula, identity, one_line
from surveys.exchange.reading.headings import year_of
from surveys.exchange.reading.lines import Line
from surveys.exchange.reading.outcome import Column, Note, Unreadable, quoted
from surveys.exchange.reading.scales import BadCell, Scales, why_no_number
from surveys.exchange.reading.table import Table
from surveys.exchange.reading.values import confidence_in, is_unrated, number_in

SOLE_EXPERT = "E1"
_MAX_FACTOR_SPELLINGS = 60


class Answer(NamedTuple):
    expert: str
    factor: str
    rating: dict[str, Any]
    cell: str


class LineReader:
    def __init__(self, table: Table, factors: Factors) -> None:
        self.table = table
        self.columns = table.having("rating", "level")
        self.factor_column, self.expert_column = table.one("factor"), table.one("expert")
        self.codes: dict[str, str] = {}
        if named := self.factor_column:
            texts = list(dict.fromkeys(t for row in table.body if (t := row.own(named.index))))
            if len(texts) > _MAX_FACTOR_SPELLINGS:
                message = f"The column names {len(texts):,} risk factors, far more than a study may have."
                raise Unreadable(message, table.sheet.name, f"column {named.letter}")
            self.codes = factors.in_cells(texts)
        self.beside = {
            (role, column.index): next(
                (
                    other
                    for other in sorted(table.having(role), key=lambda other: not other.factor)
                    if other.factor in ("", column.factor) and other.expert == column.expert
                ),
                None,
            )
            for role in ("confidence", "comment")
            for column in self.columns
        }

    def rated_cells(self, line: Line) -> Iterator[tuple[str, Column, str]]:
        """Each rating cell's factor, column and text."""
        for column in self.columns:
            yield column.factor or self.codes.get(line.get(self.factor_column), ""), column, line.get(column)

    def answers(self, line: Line, scales: Scales, unrated: list[str]) -> list[Answer]:
        """The line's ratings. What is wrong is added to its errors, and empty cells to `unrated`."""
        found = []
        named = one_line(line.get(self.expert_column))
        for factor, column, text in self.rated_cells(line):
            if factor in scales.refused or (factor and factor not in scales.by_factor):
                continue
            if is_unrated(text):
                unrated.append(line.cell(column))
            elif not factor and self.factor_column:
                self._refuse(line, self.factor_column, "The row does not say which risk factor it rates.")
            elif self.expert_column and not named:
                self._refuse(line, self.expert_column, "The row does not say whose answer it is.")
            else:
                try:
                    rating = self._rating(line, column, scales.level(factor, text))
                except BadCell as bad:
                    self._refuse(line, column, str(bad))
                    continue
                expert = named or column.expert or self.table.expert or SOLE_EXPERT
                found.append(Answer(expert, factor, rating, line.cell(column)))
        return found

    def _rating(self, line: Line, column: Column, level: int) -> dict[str, Any]:
        rating: dict[str, Any] = {"level": level}
        sure = self.beside["confidence", column.index]
        if sure and not is_unrated(text := line.get(sure)):
            rating["confidence"] = confidence_in(text)
            if not rating["confidence"]:
                message = f"{quoted(text)} is no confidence. Use very low, low, medium, high or very high."
                self._refuse(line, sure, message)
        if comment := line.get(self.beside["comment", column.index]):
            rating["comment"] = str(comment)
        return rating

    def incidents(self, line: Line) -> dict[str, int]:
        counts = {}
        for column in self.table.having("incidents", "count"):
            text, year_column = line.get(column), self.table.one("year")
            if is_unrated(text):
                continue
            number, year = number_in(text), column.year or year_of(line.get(year_column).removesuffix(".0"))
            if year_column and not year:
                self._refuse(line, year_column, f"{quoted(line.get(year_column))} is not a year.")
            elif text[-4:-3] in (".", ",") and text[-3:].isdigit():
                self._refuse(line, column, f"{quoted(text)} may be thousands or decimals. Write digits only.")
            elif not number or number.percent or number.value < 0 or not number.value.is_integer():
                self._refuse(line, column, why_no_number(text, "a count of incidents"))
            else:
                counts[year] = int(number.value)
        return counts

    def rpn_problem(self, line: Line) -> str | None:
        """None if there is no RPN to check, and "" if it is the product of the ratings."""
        stated = number_in(line.get(self.table.one("rpn")))
        numbers = {c.factor: number_in(line.get(c)) for c in self.table.having("rating")}
        values = {factor: number.value for factor, number in numbers.items() if number}
        if not stated or len(values) < max(2, len(self.columns)):
            return None
        products = [math.prod(v for f, v in values.items() if not of or f in of) for of in ("", "SOD")]
        if identity(self.table.having("rpn")[0].heading).startswith("critic"):
            products.append(values.get("S", 1) * values.get("O", 1))
        if any(math.isclose(stated.value, product, abs_tol=0.51) for product in products):
            return ""
        working = " × ".join(f"{value:g}" for value in values.values())
        return f"The RPN is {stated.value:g}, but {working} = {products[0]:g}. The ratings were used."

    def check_shape(self, line: Line, name: Column) -> None:
        if isinstance(text := line.get(name), Formula):
            self._refuse(line, name, why_no_number(text, "a name"))
        width = len(self.table.columns)
        if self.table.sheet.delimited and any(line.row.cells[width:]) and self.rpn_problem(line) != "":
            message = (
                f"The row has {len(line.row.cells)} cells and the header {width}, so its cells may have "
                "shifted. Put text that holds the separator in quotation marks."
            )
            line.errors.append(Note(message, self.table.sheet.name, f"row {line.row.number}", skippable=True))

    def _refuse(self, line: Line, column: Column, message: str) -> None:
        note = Note(message, self.table.sheet.name, line.cell(column), skippable=True)
        if note not in line.errors:
            line.errors.append(note)
