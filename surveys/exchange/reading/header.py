"""Finds a sheet's header, which may lie under a title block or a legend and span up to three rows."""

from dataclasses import dataclass

from surveys.exchange.reading.grid import FromAbove, Row, Sheet, fold, one_line
from surveys.exchange.reading.headings import EXACT, KEYWORD, LETTER, Meaning, classify, year_of
from surveys.exchange.reading.values import number_in
from surveys.exchange.reading.vocabulary import EXPERT_LABEL

SEARCHED_ROWS = 200
_SEARCHED_COLUMNS = 120
_NOTHING = Row(0, [])


@dataclass(frozen=True)
class Heading:
    above: str
    text: str
    below: str

    @property
    def meaning(self) -> Meaning | None:
        """The lowest line that says something; "Rating" or "Expert 1" under "Severity" does not."""
        lines = [line for line in (self.below, self.text, self.above) if line]
        for line, parent in zip(lines, [*lines[1:], ""], strict=False):
            found, over = classify(line), classify(parent)
            generic = EXPERT_LABEL.fullmatch(line) or (
                found and found.role in ("level", "description", "code")
            )
            if over and generic and not (found and found.role == "code"):
                if over.role == "rating" and found and found.role == "description":
                    return None
                continue
            if found or line is self.text:
                return found
        return None

    @property
    def shown(self) -> str:
        return one_line(" · ".join(filter(None, (self.text or self.above, self.below))))

    @property
    def everything(self) -> str:
        return "\n".join(filter(None, (self.above, self.text, self.below)))


@dataclass
class Header:
    rows: list[Row]  # Its own rows; none for a bare list.
    number: int
    headings: list[Heading]
    body_start: int  # Index into the sheet's rows.

    def merit(self) -> tuple[float, float]:
        """How much of an FMEA table it names, and how sure its failure mode heading is."""
        meanings = [m for heading in self.headings[:_SEARCHED_COLUMNS] if (m := heading.meaning)]
        name = max((m.strength for m in meanings if m.role == "name"), default=0)
        factors = {m.factor for m in meanings if m.role == "rating"}
        others = {m.role for m in meanings} - {"name", "rating", "other"}
        if (
            not name
            and len(factors) + ("code" in others) < 2
            and not others & {"factor", "incidents", "year"}
        ):
            return 0, 0
        return name + 2 * len(factors) + len(others) / 2, name


def find_header(sheet: Sheet, chosen: int | None) -> Header:
    if chosen is not None:
        index = next((i for i, row in enumerate(sheet.rows) if row.number == chosen), None)
        return _without_header(sheet) if index is None else _around(sheet, index)
    found = [
        (header.merit(), header)
        for index, row in enumerate(sheet.rows[:SEARCHED_ROWS])
        if _may_be_header(row) and (header := _around(sheet, index))
    ]
    best = max((merit for (merit, _), _ in found), default=0)
    for (merit, name), header in found:
        good = merit == best or (name >= KEYWORD and merit >= best - 2)
        # Far down a bare list, a lone "Defect" is one of its items.
        stray = merit < EXACT and header.body_start > 1 and len(header.rows[0].own_texts()) == 1
        if merit and good and not stray:
            return header
    return _without_header(sheet)


def _may_be_header(row: Row) -> bool:
    texts = row.own_texts()[:_SEARCHED_COLUMNS]
    if 2 * sum(map(_is_small_number, texts)) > len(texts) and not any(map(year_of, texts)):
        return False
    # "Failure mode 1" and "Brake failure mode" are failure modes, not their heading.
    sure = [m for text in texts if (m := classify(text)) and not (m.role == "name" and text[-1].isdigit())]
    names = [m for m in sure if m.role == "name"]
    if names and len(texts) == 1:
        return names[0].strength != KEYWORD
    return bool(names) or len(sure) > 1


def _is_small_number(text: str) -> bool:
    number = number_in(text)
    return number is not None and text[0].isdigit() and not number.label and not year_of(text)


def _without_header(sheet: Sheet) -> Header:
    width = max((len(row.cells) for row in sheet.rows[:SEARCHED_ROWS]), default=0)
    return Header([], 0, [Heading("", "", "")] * width, 0)


def _around(sheet: Sheet, index: int) -> Header:
    rows, row = sheet.rows, sheet.rows[index]
    above = rows[index - 1] if index and _is_parent(rows[index - 1], row) else _NOTHING
    below = rows[index + 1] if index + 1 < len(rows) else _NOTHING
    name = _name_column(row)
    wrapped = name is not None and fold(below.at(name)) in ("mode", "modes", "failure mode")
    wrapped = wrapped and not any(map(_is_small_number, below.cells))
    if not wrapped and not _is_child(below, row, name):
        below = _NOTHING
    width = max(len(row.cells), len(below.cells), len(above.cells))
    if wrapped:  # Older forms spread each heading down several rows.
        lines = [[r.own(i) for r in (above, row, below)] for i in range(width)]
        headings = [Heading("", " ".join(filter(None, line)), "") for line in lines]
    else:
        tops, texts = _spread(above, row, width), _spread(row, below, width)
        headings = [
            Heading("" if tops[i] == texts[i] else tops[i], texts[i], below.own(i)) for i in range(width)
        ]
    own_rows = [r for r in (row, above, below) if r is not _NOTHING]
    return Header(own_rows, row.number, headings, index + 1 + (below is not _NOTHING))


def _name_column(row: Row) -> int | None:
    names = [
        (meaning.strength, -index)
        for index, text in enumerate(row.cells[:_SEARCHED_COLUMNS])
        if (meaning := classify(text)) and meaning.role == "name"
    ]
    return -max(names)[1] if names else None


def _is_parent(above: Row, row: Row) -> bool:
    """Whether the row above groups the columns, as opposed to being a title, a legend or a form's field."""
    texts = above.own_texts()
    if above.number < row.number - 2 or any(_is_small_number(t) or t.endswith((":", "：")) for t in texts):
        return False
    first = next(index for index, text in enumerate(row.cells) if text)
    return len(texts) > 1 or not above.at(first)


def _is_child(below: Row, row: Row, name: int | None) -> bool:
    if name is None:
        return False
    texts = below.own_texts()[:_SEARCHED_COLUMNS]
    if isinstance(below.at(name), FromAbove):
        return True
    if below.at(name) or any(map(_is_small_number, texts)):
        return False
    known = [t for t in texts if ((m := classify(t)) and m.strength >= LETTER) or EXPERT_LABEL.fullmatch(t)]
    return len(texts) > 1 and (bool(known) or any(below.at(i) and not t for i, t in enumerate(row.cells)))


def _spread(upper: Row, lower: Row, width: int) -> list[str]:
    """The upper row, with each text carried over the lower headings that it stands above.

    CSV has no merged cells, and people centre a text across cells without merging them.
    """
    texts: list[str] = []
    for index in range(width):
        carried = texts[-1] if index and lower.own(index) and lower.own(index - 1) else ""
        texts.append(upper.at(index) or carried)
    return texts
