"""From sheets to a study document: one pass to learn the scale, and one to read the ratings."""

from collections import defaultdict
from typing import Any

import engine
from engine import limits
from surveys.exchange.reading.answers import LineReader
from surveys.exchange.reading.asides import Asides
from surveys.exchange.reading.builder import Builder
from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.grid import Sheet, identity
from surveys.exchange.reading.lines import Line, Lines, rows_text
from surveys.exchange.reading.outcome import Choices, Kind, Reading, Unreadable, add_note, quoted
from surveys.exchange.reading.scales import Evidence, Scales
from surveys.exchange.reading.sheets import choose_tables
from surveys.exchange.reading.size import count_ratings, over_limit
from surveys.exchange.reading.table import Table
from surveys.exchange.reading.values import is_unrated
from surveys.exchange.reading.vocabulary import FACTOR_NAMES

_LISTED_RPNS = 10


def read_sheets(
    sheets: list[Sheet], title: str, choices: Choices, project: dict[str, Any] | None, reading: Reading
) -> dict[str, Any] | None:
    factors = Factors(project)
    tables = choose_tables(sheets, choices, factors, reading)
    for table in tables:
        reading.errors += table.errors
        reading.warnings += table.warnings
        if table.sheet.too_large:
            reading.refuse(table.sheet.too_large, table.sheet.name)
    if sum(map(count_ratings, tables)) > limits.MAX_RATINGS:
        reading.refuse(over_limit(limits.MAX_RATINGS, "ratings"))
    if reading.errors or not reading.layout:
        return None
    readers = [LineReader(table, factors) for table in tables]
    evidence, codes_identify = _survey(readers)
    _drop_unusable_factors(evidence, factors, reading)
    scales = Scales(choices, factors, reading)
    scales.settle(
        evidence,
        _outside(tables, sheets, reading.layout.rated_sheets),
        project["levels"] if project else None,
    )
    reading.layout.levels, reading.layout.scales = scales.levels, list(scales.by_factor.values())
    builder = Builder(reading, codes_identify, tables[0].is_ours)
    for reader in readers:
        _read_table(reader, scales, builder, choices, reading)
    if not builder.modes and not reading.errors:
        reading.refuse("No failure modes were found under the header.", tables[0].sheet.name)
    reading.kind = _kind(tables, builder)
    codes = list(factors.of_project or scales.by_factor or FACTOR_NAMES)
    return {
        "format": engine.FORMAT,
        "version": engine.FORMAT_VERSION,
        "title": title,
        "levels": scales.levels,
        "factors": [{"code": code, "name": factors.name(code)} for code in codes],
        **builder.parts(),
    }


def _survey(readers: list[LineReader]) -> tuple[dict[str, Evidence], bool]:
    """What each factor's cells hold, and whether codes tell failure modes apart or only number the rows."""
    evidence: dict[str, Evidence] = {}
    names_of_code = defaultdict(set)
    coded = 0
    for reader in readers:
        table = reader.table
        code_column, name_column = table.one("code"), table.one("name")
        headings = {column.index: table.header.headings[column.index].everything for column in reader.columns}
        for line in Lines(table):
            if line.more_text or line.errors:
                continue
            if code := line.get(code_column):
                names_of_code[identity(code)].add(identity(line.get(name_column)))
                coded += 1
            for factor, column, text in reader.rated_cells(line):
                if factor and not is_unrated(text):
                    if factor not in evidence:
                        evidence[factor] = Evidence(table.note("", f"column {column.letter}"))
                    evidence[factor].cells[text] += 1
                    evidence[factor].headings |= {headings[column.index], line.get(reader.factor_column)}
    consistent = all(len(names - {""}) <= 1 for names in names_of_code.values())
    repeated = coded > len(names_of_code) and (len(readers) > 1 or readers[0].table.repeats_modes)
    return evidence, consistent and (repeated or readers[0].table.is_ours) and not readers[0].table.group


def _drop_unusable_factors(evidence: dict[str, Evidence], factors: Factors, reading: Reading) -> None:
    for column in reading.layout.columns if reading.layout and evidence else []:
        if column.role == "rating" and column.factor not in evidence and reading.layout:
            message = f"{factors.name(column.factor)} is not rated in any row, and was left out."
            reading.warn(message, reading.layout.sheet, f"column {column.letter}")
    names = ", ".join(quoted(factors.name(code)) for code in evidence)
    if factors.of_project:
        for code in [code for code in evidence if code not in factors.of_project]:
            place = evidence.pop(code).place
            message = f"The project has no factor {quoted(factors.name(code))}. Choose another, or ignore it."
            reading.refuse(message, place.sheet, place.cell)
    elif len(evidence) > limits.MAX_FACTORS:
        raise Unreadable(
            f"A study has {limits.MAX_FACTORS} risk factors at most, and the file rates {names}."
        )
    elif len(evidence) == 1:
        place = next(iter(evidence.values())).place
        reading.refuse(
            f"Only {names} is rated, and a ranking needs two risk factors or more. "
            "Choose the column of another, or ignore this one to read the failure modes alone.",
            place.sheet,
            place.cell,
            "--column LETTER=rating:S (or O, D), or --column LETTER=rating for a factor of your own",
        )


def _outside(tables: list[Table], sheets: list[Sheet], rated: list[str]) -> list[Sheet]:
    """The cells that may hold a legend: those of unrated sheets, and those around the tables."""
    around = {id(sheet): sheet for sheet in sheets if sheet.name not in rated}
    for table in tables:
        asides = Asides(table)
        rows = table.sheet.rows[: table.header.body_start]
        for row in table.body[:60] + table.body[60:][-60:]:
            rows.append(row._replace(cells=row.cells[asides.span :]) if asides.is_rated(row) else row)
        around[id(table.sheet)] = Sheet("", rows, prose=table.sheet.prose)
    return list(around.values())


def _read_table(
    reader: LineReader, scales: Scales, builder: Builder, choices: Choices, reading: Reading
) -> None:
    table, lines = reader.table, Lines(reader.table)
    unrated: list[str] = []
    wrong_rpns: list[tuple[Line, str]] = []
    concealed: list[int] = []
    for line in lines:
        if line.more_text:
            builder.add_text(table, line)
            continue
        builder.last, blanks = None, len(unrated)
        reader.check_shape(line, lines.name)
        if not line.errors:
            builder.add(table, line, reader.answers(line, scales, unrated), reader.incidents(line))
        for error in line.errors:
            add_note(reading.skipped if choices.skip_bad_rows else reading.errors, error)
        if line.errors:
            del unrated[blanks:]
            continue
        if problem := reader.rpn_problem(line):
            wrong_rpns.append((line, problem))
        number = line.row.number
        if number in table.sheet.hidden_rows or (number, lines.name.index) in table.sheet.struck:
            concealed.append(number)
    for note in lines.warnings:
        add_note(reading.warnings, note)
    sheet = table.sheet.name
    if unrated:
        more = f" and {len(unrated) - 12:,} more" if len(unrated) > 12 else ""
        reading.warn("There is no rating here, and none was made up.", sheet, ", ".join(unrated[:12]) + more)
    for line, problem in wrong_rpns[:_LISTED_RPNS]:
        reading.warn(problem, sheet, line.cell(table.having("rpn")[0]))
    if further := [line.row.number for line, _ in wrong_rpns[_LISTED_RPNS:]]:
        reading.warn(
            "The RPN differs here too. Check that the right columns were read.", sheet, rows_text(further)
        )
    if concealed:
        reading.warn("Hidden or struck through, and read all the same.", sheet, rows_text(concealed))


def _kind(tables: list[Table], builder: Builder) -> Kind:
    if len(builder.experts) > 1 or (builder.experts and tables[0].one("expert")):
        return Kind.PANEL
    if builder.experts or any(column.samples for column in tables[0].having("rating")):
        return Kind.WORKSHEET
    return Kind.INCIDENTS if any(mode.incidents for mode in builder.modes) else Kind.LIST
