"""Reads a study file, a workbook, delimited text or pasted cells into a study document.

Needs neither Django nor a database. Bad input never raises: it comes back as the reading's errors.
"""

import math
import re
from functools import partial
from typing import Any

import engine
from engine import limits
from surveys.common.decoding import Undecodable, decode
from surveys.exchange.reading.delimited import read_delimited
from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.formats import is_json, is_zip, refuse_markup, refuse_other_formats
from surveys.exchange.reading.grid import clean, one_line
from surveys.exchange.reading.outcome import (
    COMBINATIONS,
    Choices,
    Kind,
    Note,
    Reading,
    Unreadable,
    add_note,
    quoted,
)
from surveys.exchange.reading.size import why_too_large
from surveys.exchange.reading.study_file import parse_json
from surveys.exchange.reading.worksheet import read_sheets
from surveys.exchange.reading.xlsx import read_workbook

__all__ = ["Choices", "Kind", "Note", "Reading", "read_file"]


def read_file(
    data: bytes, filename: str, choices: Choices | None = None, project: dict[str, Any] | None = None
) -> Reading:
    """Read a file, whose format is told by its content. Pasted cells are UTF-8 with no file name.

    `project` is the study that a worksheet is to join: its factors, labels and levels then apply.
    """
    reading, choices = Reading(), choices or Choices()
    try:
        _check(choices)
        if len(data) > limits.MAX_FILE_BYTES:
            raise Unreadable(f"The file is larger than the limit of {limits.MAX_FILE_BYTES >> 20} MB.")
        refuse_other_formats(data)
        check = partial(why_too_large, choices=choices, factors=Factors(project))
        if is_zip(data):
            sheets = read_workbook(data, check)
        else:
            text = _text(data, choices.encoding, reading)
            refuse_markup(text)
            if is_json(text, filename):
                reading.kind = Kind.STUDY
                return _validated(parse_json(text), reading)
            sheets = read_delimited(text, check)
        reading.draft = read_sheets(sheets, _title(filename), choices, project, reading)
    except Unreadable as unreadable:
        reading.errors.append(unreadable.note)
    return reading if reading.errors else _validated(reading.draft, reading)


def _text(data: bytes, chosen: str | None, reading: Reading) -> str:
    reading.encoding = chosen or ""
    try:
        text, guessed = decode(data, chosen)
    except Undecodable as error:
        reading.encoding = chosen or ("utf-8" if error.line else "")  # So that another can be chosen.
        raise Unreadable(str(error), cell=f"line {error.line}" if error.line else "") from None
    if guessed:
        reading.encoding = guessed
        example = re.search(r"\w{0,15}[^\x00-\x7f]\w{0,15}", text)
        reading.warn(
            f"The file is not UTF-8 and was read as {guessed}. "
            f"If {quoted(example[0] if example else text)} looks wrong, choose another encoding."
        )
    return text


def _validated(document: Any, reading: Reading) -> Reading:
    try:
        reading.study = reading.draft = engine.normalise_study(document)
    except engine.StudyError as error:
        for problem in error.problems:
            add_note(reading.errors, Note(problem.message, cell=problem.place))
    return reading


def _check(choices: Choices) -> None:
    if choices.levels is not None and not limits.MIN_LEVELS <= choices.levels <= limits.MAX_LEVELS:
        raise Unreadable(f"A scale has {limits.MIN_LEVELS} to {limits.MAX_LEVELS} levels.")
    if not all(math.isfinite(high - low) and low < high for low, high in choices.ranges.values()):
        raise Unreadable("A range runs from a lower number to a higher one, such as 0 to 100.")
    if choices.combine not in (None, *COMBINATIONS):
        raise Unreadable(f"Sheets can be combined as {', '.join(COMBINATIONS)}.")


def _title(filename: str) -> str:
    stem = re.sub(r"^.*[/\\]|\.\w{1,5}$", "", one_line(clean(filename)))
    return stem.replace("_", " ").strip()[: limits.NAME_LENGTH].strip() or "Imported worksheet"
