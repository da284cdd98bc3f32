"""`fmeaweb rank FILE`: ranks a study file or a worksheet, with no database."""

import argparse
import io
import json
import os
import re
import sys
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import engine
from fmeaweb.rank_notes import advice, understood_text
from surveys.exchange.ranking_csv import ranking_csv
from surveys.exchange.ranking_text import harmless, ranking_text
from surveys.exchange.reading import Choices, Kind, Reading, read_file
from surveys.exchange.reading.outcome import COMBINATIONS

BAD_INPUT = 2
SETTINGS = ["method", "weighting", "expert_weighting", "confidence", "lambda", "as_published"]
SETTINGS += ["draws", "seed", "top"]


def main(argv: list[str]) -> int:
    try:
        options = _parser().parse_args(argv)
    except SystemExit as stop:
        return int(stop.code or 0)
    try:
        data = _load(options.file)
    except OSError as error:
        _tell("error: ", [f"Cannot read {options.file}: {error.strerror}."])
        return BAD_INPUT
    choices = _choices(options)
    reading = read_file(data, "" if options.file == "-" else options.file, choices)
    _report(reading, choices)
    if reading.study is None:
        return BAD_INPUT
    settings = {name: getattr(options, name) for name in SETTINGS}
    try:
        result = engine.rank(reading.study, settings, analyse=options.analyse).to_dict()
    except engine.StudyError as error:
        _tell("error: ", error.problems)
        return BAD_INPUT
    _tell("warning: ", [warning["message"] for warning in result["warnings"]])
    _write(result, reading.study, options.format)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fmeaweb rank",
        usage="%(prog)s FILE [options]",
        description="Rank a study file or an FMEA worksheet (XLSX, CSV, TSV). Nothing is stored.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the file, or - for standard input")
    add("--format", choices=["table", "json", "csv"], default="table")
    add("--analyse", "--analyze", action="store_true", help="also say how firm the ranking is")

    add = parser.add_argument_group("settings (the study's own apply unless given)").add_argument
    for option, table in (
        ("--method", engine.METHODS),
        ("--weighting", engine.WEIGHTINGS),
        ("--expert-weighting", engine.EXPERT_WEIGHTINGS),
        ("--confidence", engine.CONFIDENCE_READINGS),
    ):
        add(option, type=str.lower, choices=list(table), metavar="NAME", help=", ".join(table))
    add("--lambda", type=float, metavar="0..1", help="the weighted sum's share in z-waspas")
    add("--as-published", action=argparse.BooleanOptionalAction, help="the paper's own pf-codas or pf-moora")
    add("--draws", type=int, metavar="N", help="random draws for --analyse")
    add("--seed", type=int, metavar="N", help="their seed")
    add("--top", type=int, metavar="N", help="how many ranks count as the top")

    add = parser.add_argument_group("corrections to how a worksheet is read").add_argument
    many: dict[str, Any] = {"action": "append", "default": []}
    add("--sheet", metavar="NAME", help="the sheet to read")
    add("--combine", choices=COMBINATIONS, help="read every rated sheet, as an expert or as a group")
    add("--header-row", type=int, metavar="N", help="0 if there is none")
    add("--column", type=_column, metavar="LETTER=ROLE", help="such as B=name, D=rating:S, F=ignore", **many)
    add("--levels", type=int, metavar="3..10", help="the top of the scale")
    add("--direction", type=_direction, metavar="FACTOR=high|low", help="which end is the worse", **many)
    add("--range", type=_range, metavar="[FACTOR=]LOW-HIGH", help="spread these over the levels", **many)
    add("--word", type=_word, metavar="FACTOR:WORD=LEVEL", help="such as O:Rare=1", **many)
    add("--encoding", metavar="NAME", help="of text that is not UTF-8, such as cp1250")
    add("--skip-bad-rows", action="store_true", help="leave out the rows that have errors")
    return parser


def _parts(pattern: str, text: str, example: str) -> re.Match[str]:
    if found := re.fullmatch(pattern, text):
        return found
    raise argparse.ArgumentTypeError(f"write it like {example}")


def _column(text: str) -> tuple[str, str]:
    found = _parts(r"([A-Za-z]{1,3})=(.+)", text, "D=rating:S")
    return found[1].upper(), found[2]


def _direction(text: str) -> tuple[str, bool]:
    found = _parts(r"(.+)=(high|low)", text, "D=low")
    return found[1], found[2] == "low"


def _range(text: str) -> tuple[str, tuple[float, float]]:
    found = _parts(r"(?:(.+)=)?(\d+(?:\.\d+)?)-(\d+(?:\.\d+)?)", text, "D=0-100")
    return found[1] or "*", (float(found[2]), float(found[3]))


def _word(text: str) -> tuple[str, str, int]:
    found = _parts(r"([^:]+):(.+)=(\d{1,2})", text, "O:Rare=1")
    return found[1], found[2], int(found[3])


def _choices(options: argparse.Namespace) -> Choices:
    words: dict[str, dict[str, int]] = defaultdict(dict)
    for factor, word, level in options.word:
        words[factor][word] = level
    return Choices(
        sheet=options.sheet,
        combine=options.combine,
        header_row=options.header_row,
        columns=dict(options.column),
        levels=options.levels,
        reverse=dict(options.direction),
        ranges=dict(options.range),
        words=dict(words),
        encoding=options.encoding,
        skip_bad_rows=options.skip_bad_rows,
    )


def _load(name: str) -> bytes:
    """At most one byte past the limit, which is enough for the reader to refuse the file."""
    if name == "-":
        return sys.stdin.buffer.read(engine.limits.MAX_FILE_BYTES + 1)
    with Path(name).open("rb") as file:
        return file.read(engine.limits.MAX_FILE_BYTES + 1)


def _report(reading: Reading, choices: Choices) -> None:
    """Say what was understood, and refuse corrections that had nothing to correct."""
    if reading.kind is Kind.STUDY and choices != Choices(encoding=choices.encoding):
        reading.refuse("This is a study file, so the corrections for worksheets do not apply to it.")
    elif reading.layout and reading.layout.scales:
        codes = [scale.code for scale in reading.layout.scales]
        for code in sorted({*choices.reverse, *choices.ranges, *choices.words} - {*codes, "*"}):
            reading.refuse(f"There is no factor {code} to correct. The factors are {', '.join(codes)}.")
    if reading.kind in (Kind.LIST, Kind.INCIDENTS) and not reading.errors:
        reading.refuse(
            "No ratings were found, so there is nothing to rank. Rate each failure mode in columns headed "
            "Severity, Occurrence and Detection, or say which columns hold the ratings.",
            option="--column LETTER=rating:S (or O, D) for each",
        )
    if reading.errors:
        reading.study = None
    _tell("", understood_text(reading))
    _tell("warning: ", reading.warnings)
    _tell("skipped: ", reading.skipped)
    _tell("error: ", reading.errors)
    if reading.errors:
        _tell("", advice(reading))


def _tell(prefix: str, notes: Iterable[object]) -> None:
    for note in notes:
        print(prefix + harmless(str(note)), file=sys.stderr)


def _write(result: dict[str, Any], study: dict[str, Any], form: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        if form == "csv":  # Data is UTF-8 wherever it runs, and CSV has line ends of its own.
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        sys.stdout.reconfigure(errors="replace")
    if form == "json":
        text = json.dumps(result, indent=1) + "\n"
    else:
        text = ranking_csv(result) if form == "csv" else ranking_text(result, study)
    if form == "csv" and sys.stdout.isatty():
        text = "".join(harmless(line) + "\n" for line in text.splitlines())
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:  # As under `| head`. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
