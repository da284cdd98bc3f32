"""Rows of a table that are not its data: repeated headers, hints, headings, footers and legends."""

import re
from enum import Enum, auto

from surveys.exchange.reading.grid import FromLeft, Row, fold
from surveys.exchange.reading.headings import EXACT, classify
from surveys.exchange.reading.table import DETAILS, Table
from surveys.exchange.reading.values import number_in
from surveys.exchange.reading.vocabulary import FOOTER, GRADES, LEGEND

_REMARK = re.compile(
    r"[#*]|(?:notes?|source|nb|remarks?|hinweis|nota|remarque|注|备注) ?[:：]", re.IGNORECASE
)
_TITLE_ROWS = 15


class Aside(Enum):
    NOTHING = auto()  # Holds nothing of the table's, such as a numbered but empty line of a form.
    SAME_HEADER = auto()
    OTHER_HEADER = auto()
    REMARK = auto()
    SECTION = auto()
    LEGEND = auto()


class Asides:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.name = (table.having("name") or table.having("code"))[0].index
        self.values = [c.index for c in table.having("rating", "level", "incidents", "count")]
        self.texts = {c.index for c in table.having("name", "group", "expert", "factor", "year", *DETAILS)}
        self.span = max([self.name, *self.values, *self.texts]) + 1
        rated = [row.at(self.name) for row in table.body[:200] if self.is_rated(row)]
        self.mixed_case = bool(rated) and not any(name.isupper() for name in rated)
        self.years = bool(table.having("incidents"))  # Their headings are numbers.
        self.headers = [self._shape(row) for row in table.header.rows]
        top = min((row.number for row in table.header.rows), default=0)
        above = table.sheet.rows[: min(_TITLE_ROWS, table.header.body_start)]
        self.title_block = [self._shape(row) for row in above if row.number < top]

    def _shape(self, row: Row) -> list[str]:
        return [fold(row.own(index)) for index in range(self.span)]

    def is_rated(self, row: Row) -> bool:
        return sum(number_in(row.at(index)) is not None for index in self.values) > 1

    def is_complete(self, row: Row) -> bool:
        """Whether a row under a legend is data all the same. "Very high" names no failure mode."""
        named = GRADES.sub("", fold(row.at(self.name))).strip()
        return bool(self.values and named) and all(number_in(row.at(i)) for i in self.values)

    def _repeats_title(self, row: Row) -> bool:
        """Printed forms start each page with the title block again."""
        if not self.title_block or not self.values or self.is_complete(row):
            return False
        shape = self._shape(row)
        for title in self.title_block:
            same = sum(a == b and not a.isdigit() for a, b in zip(shape, title, strict=True) if a)
            if shape == title or (same > 1 and shape[self.name] == title[self.name]):
                return True
        return False

    def _is_unused(self, row: Row, own: list[tuple[int, str]]) -> bool:
        """A form's spare line, with only its formulas' zeros or the 1 that every rating starts at."""
        if row.at(self.name) or self.table.repeats_modes:
            return not row.at(self.name) and {text for _, text in own} == {"0"}
        ones = len(self.values) > 1 and all(row.own(index) == "1" for index in self.values)
        return {text for _, text in own} == {"0"} or (ones and not any(map(row.own, self.texts)))

    def judge(self, row: Row, first: bool, after_gap: bool) -> Aside | None:
        """What the row is, or None if it is data. `first` says that no data has come yet."""
        own = [(index, text) for index in range(self.span) if (text := row.own(index))]
        if not own:
            return Aside.NOTHING
        if self.table.is_ours and row.at(self.name):
            return None
        numbers = [text for i in self.values if (text := row.own(i)) and number_in(text)]
        if self._is_unused(row, own):
            return Aside.NOTHING
        if self._repeats_title(row):
            return Aside.REMARK
        label = row.own(self.name) or own[0][1]
        if self.values and FOOTER.match(fold(label)) and not (numbers and self._has_details(row, label)):
            return Aside.REMARK
        if first and len(own) > 2 and [text for _, text in own[:3]] == [str(i + 1) for i, _ in own[:3]]:
            return Aside.NOTHING  # Forms number their columns.
        if (not numbers or self.years) and self._shape(row) in self.headers:
            return Aside.SAME_HEADER
        return None if numbers else self._without_numbers(row, own, first, after_gap)

    def _has_details(self, row: Row, label: str) -> bool:
        return any(row.own(index) not in ("", label) for index in self.texts)

    def _without_numbers(
        self, row: Row, own: list[tuple[int, str]], first: bool, after_gap: bool
    ) -> Aside | None:
        meanings = {index: m for index, text in own if (m := classify(text))}
        factors = {index: m.factor for index, m in meanings.items() if m.role == "rating"}
        if len(set(factors.values())) > 1 and any(m.role == "name" for m in meanings.values()) and not first:
            mine = {c.index: c.factor for c in self.table.having("rating")}
            same = mine.items() <= factors.items() and self.name in meanings
            return Aside.SAME_HEADER if same else Aside.OTHER_HEADER
        named = any(m.role == "name" and m.strength >= EXACT for m in meanings.values())
        if (
            named
            and not first
            and not factors
            and self.values
            and any(m.role == "rpn" for m in meanings.values())
        ):
            return Aside.LEGEND  # A summary, such as the ten highest RPNs.
        hints = [row.own(index) for index in self.values]
        if first and any(hints) and all(_is_hint(text) for text in hints if text):
            return Aside.REMARK
        if first and self.values and not any(hints) and sum("?" in text[1:] for _, text in own) > 1:
            return Aside.REMARK
        if self.values and after_gap and not first and _opens_legend([text for _, text in own]):
            return Aside.LEGEND
        index, text = own[0]
        if len(own) == 1 and index <= self.name:
            return self._lone(row, index, text)
        if not any(hints) and (text.endswith((":", "：")) or FOOTER.match(fold(text))) and self.values:
            return Aside.REMARK
        return None if any(i in self.texts or i in self.values for i, _ in own) else Aside.NOTHING

    def _lone(self, row: Row, index: int, text: str) -> Aside | None:
        if _REMARK.match(text) and not re.match(r"#\d", text) and self.span > 1:
            return Aside.REMARK
        if index < self.name and text.endswith((":", "：")):
            return Aside.SECTION
        if index not in self.texts and index != self.name:
            return Aside.SECTION if re.search(r"[^\W\d_]{4}|[\u3400-\u9fff]{2}", text) else Aside.NOTHING
        wide = isinstance(row.at(index + 1), FromLeft) and isinstance(row.at(self.span - 1), FromLeft)
        stands_out = text.endswith((":", "：")) or (text.isupper() and self.values and self.mixed_case)
        wide = wide and all(column.index != index for column in self.table.having("group"))
        if (wide and self.span > index + 2) or (index == self.name and stands_out):
            return Aside.SECTION
        return None


def _is_hint(text: str) -> bool:
    """Such as "How severe is the effect?" or "(1-10)", in the row under the header."""
    return (
        "?" in text[1:] or len(text.split()) > 5 or bool(re.search(r"\b[01] ?(-|–|to|=).*\b(5|10)\b", text))
    )


def _opens_legend(texts: list[str]) -> bool:
    meanings = [classify(text) for text in texts]
    if len(texts) == 1 and len(texts[0].split()) <= 4 and LEGEND.search(fold(texts[0])):
        return (
            len(texts[0].split()) == 1
            or meanings[0] is not None
            or fold(texts[0]).startswith(("rating", "scoring"))
        )
    factor = any(m and m.role == "rating" and m.strength >= EXACT for m in meanings)
    return factor and 2 * sum(m is not None for m in meanings) > len(meanings)
