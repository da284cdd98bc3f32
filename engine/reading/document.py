"""The study document as a whole."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from engine import limits
from engine.reading.experts import ExpertsReader, count_ratings
from engine.reading.reader import Check, Reader, shown
from engine.reading.taxonomy import read_factors, read_failure_modes, read_groups
from engine.settings import read_settings
from engine.study import Expert, Factor, FailureMode, Group, Study

FORMAT = "fmeaweb-study"
FORMAT_VERSION = 1
LISTS = ("factors", "groups", "failure_modes", "experts")
REQUIRED = ("format", "version", "title", "levels", "factors", "failure_modes", "experts")


def parse_study(document: Mapping[str, Any]) -> Study:
    """Check a study document. Raises StudyError with every problem found."""
    mended, experts = _read(document)
    ratings, confidences = experts.arrays()
    return Study(
        title=mended["title"],
        description=mended.get("description", ""),
        levels=mended["levels"],
        factors=tuple(Factor(**factor) for factor in mended["factors"]),
        groups=tuple(Group(**group) for group in mended.get("groups", ())),
        failure_modes=tuple(FailureMode(**mode) for mode in mended["failure_modes"]),
        experts=tuple(
            Expert(**{key: value for key, value in expert.items() if key != "ratings"})
            for expert in mended["experts"]
        ),
        settings=mended.get("settings", {}),
        ratings=ratings,
        confidences=confidences,
    )


def normalise_study(document: Mapping[str, Any]) -> dict[str, Any]:
    """The document, checked as by `parse_study`, with harmless typing variations mended and nulls dropped.

    The original is not changed, but ratings that needed no mending are shared with it, not copied.
    """
    return _read(document)[0]


def as_study(study: Study | Mapping[str, Any]) -> Study:
    return study if isinstance(study, Study) else parse_study(study)


def _read(document: Any) -> tuple[dict[str, Any], ExpertsReader]:
    reader = Reader()
    _check_kind_and_size(reader, document)
    checks: dict[str, Check] = {
        "format": partial(reader.term, terms=[FORMAT]),
        "version": partial(_version, reader),
        "title": reader.name,
        "description": reader.text,
        "levels": partial(reader.whole, low=limits.MIN_LEVELS, high=limits.MAX_LEVELS),
        **dict.fromkeys(LISTS, lambda value, place: value),  # read below, since each refers to the last
        "settings": partial(read_settings, reader),
    }
    mended = reader.record(document, "", checks, REQUIRED)

    def read_list(key: str, read: Check) -> dict[str, int]:
        if key in mended:
            mended[key] = read(mended[key], key)
        return reader.codes(mended.get(key, []), key)

    factors = read_list("factors", partial(read_factors, reader, levels=mended.get("levels")))
    if not factors:
        reader.stop_on_problems()  # every rating would be one more complaint about the same thing
    groups = read_list("groups", partial(read_groups, reader, factors=list(factors)))
    modes = read_list(
        "failure_modes", partial(read_failure_modes, reader, factors=list(factors), groups=groups)
    )
    if not modes and any(problem.place == "failure_modes" for problem in reader.problems):
        reader.stop_on_problems()
    experts = ExpertsReader(reader, mended.get("levels", limits.MAX_LEVELS), factors, modes)
    read_list("experts", experts.read)
    reader.stop_on_problems()
    return mended, experts


def _version(reader: Reader, value: Any, place: str) -> Any:
    if isinstance(value, bool) or value != FORMAT_VERSION:
        return reader.refuse(place, f"Only version {FORMAT_VERSION} can be read, not {shown(value)}.")
    return FORMAT_VERSION


def _check_kind_and_size(reader: Reader, document: Any) -> None:
    if not isinstance(document, Mapping):
        reader.refuse("", f"A study must be an object with named keys, not {shown(document)}.")
    elif "format" not in document and not any(key in document for key in LISTS):
        reader.refuse("format", f'This is not a study file, which starts with "format": "{FORMAT}".')
    else:
        sizes = (limits.MAX_FACTORS, limits.MAX_GROUPS, limits.MAX_FAILURE_MODES, limits.MAX_EXPERTS)
        for key, most in zip(LISTS, sizes, strict=True):
            if isinstance(entries := document.get(key), list | tuple) and len(entries) > most:
                reader.refuse(
                    key, f"There are {len(entries):,} {key.replace('_', ' ')}; the limit is {most:,}."
                )
        reader.stop_on_problems()
        if (ratings := count_ratings(document.get("experts"))) > limits.MAX_RATINGS:
            reader.refuse("experts", f"There are {ratings:,} ratings; the limit is {limits.MAX_RATINGS:,}.")
    reader.stop_on_problems()
