"""Chooses which sheets of a workbook to read, and what several rated sheets stand for."""

from dataclasses import replace

from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.grid import Sheet, fold, identity
from surveys.exchange.reading.outcome import Choices, Layout, Reading, Unreadable, quoted
from surveys.exchange.reading.table import Table, find_table
from surveys.exchange.reading.vocabulary import EXPERT_LABEL, pattern

_SECONDARY = pattern(
    "example*, sample*, exemple*, beispiel*, muster*, ejemplo*, exemplo*, instruction*, old, 示例, 范例, 样例"
)
_PRIMARY = pattern("fmea, dfmea, pfmea, fmeca, amdec, amef, amfe, worksheet")


def choose_tables(sheets: list[Sheet], choices: Choices, factors: Factors, reading: Reading) -> list[Table]:
    """The tables to read, the one that the preview shows first. Sets the reading's layout."""
    sheets = [sheet for sheet in sheets if sheet.rows]
    if not sheets:
        raise Unreadable("The file is empty.")
    guessed = [find_table(sheet, Choices(), factors.afresh()) for sheet in sheets if len(sheets) > 1]
    layout = reading.layout = Layout([sheet.name for sheet in sheets], sheets[0].name)
    main = _named(sheets, choices.sheet) or (max(guessed, key=_merit).sheet if guessed else sheets[0])
    table = find_table(main, choices, factors)
    layout.sheet, layout.header_row, layout.columns = main.name, table.header.number, table.columns
    rated = [t for t in guessed if t.sheet is main or (_is_rated(t) and not t.sheet.hidden)]
    others = [t for t in rated if t.sheet is not main]
    layout.rated_sheets = [t.sheet.name for t in rated]
    if main.hidden:
        reading.warn("This sheet is hidden.", main.name)
    if not others or table.errors:
        return [table]
    experts = [t for t in rated if EXPERT_LABEL.search(t.sheet.name)]
    layout.combine = choices.combine or "none"
    is_panel = len(experts) > 1 and any(t.sheet is main for t in experts)
    if not choices.combine and not choices.sheet and is_panel and _same_modes(experts):
        layout.combine = "experts"
    if layout.combine == "none":
        _warn_of_others(table, others, reading)
        return [table]
    if layout.combine == "experts" and is_panel:
        _warn_of_others(table, [t for t in others if t not in experts], reading)
        rated = experts
    tables = [table if t.sheet is main else _like(table, t, choices, factors) for t in rated]
    for each in tables:
        each.expert, each.group = (
            (each.sheet.name, "") if layout.combine == "experts" else ("", each.sheet.name)
        )
    return tables


def _named(sheets: list[Sheet], name: str | None) -> Sheet | None:
    if not name or not sheets[0].name:
        return None
    found = [sheet for sheet in sheets if identity(sheet.name) == identity(name)]
    if not found:
        names = ", ".join(quoted(sheet.name) for sheet in sheets[:20])
        raise Unreadable(f"No sheet with any content is called {quoted(name)}. There are: {names}.")
    return found[0]


def _is_rated(table: Table) -> bool:
    return bool(table.filled and not table.errors and len(table.having("rating")) > 1)


def _merit(table: Table) -> tuple[object, ...]:
    name = fold(table.sheet.name)
    has_rows = any(column.samples for column in table.having("name"))
    return (
        _is_rated(table) or bool(table.filled and not table.errors and table.one("level")),
        bool(table.header.rows) and (has_rows or table.filled > 0),
        not table.sheet.hidden,
        not _SECONDARY.search(name),
        table.is_ours and bool(_PRIMARY.search(name)),
        bool(EXPERT_LABEL.search(table.sheet.name)),
        table.filled,
        bool(_PRIMARY.search(name)),
        table.header.merit(),
    )


def _same_modes(tables: list[Table]) -> bool:
    names = [
        {identity(row.at(column.index)) for column in table.having("name") for row in table.body}
        for table in tables
    ]
    return all(2 * len(each & names[0]) >= min(len(each), len(names[0])) for each in names)


def _like(main: Table, other: Table, choices: Choices, factors: Factors) -> Table:
    """Another sheet's table, with the corrections made to the main one if their headings agree."""
    corrected = find_table(other.sheet, choices, factors)
    if [c.heading for c in corrected.columns] == [c.heading for c in main.columns]:
        return corrected
    return find_table(other.sheet, replace(choices, columns={}, header_row=None), factors)


def _warn_of_others(table: Table, others: list[Table], reading: Reading) -> None:
    if others and not table.is_ours:
        names = ", ".join(quoted(t.sheet.name) for t in others[:20])
        reading.warn(
            f"These sheets hold ratings too and were not read: {names}. "
            "Choose one of them, or combine the sheets as experts or as groups."
        )
