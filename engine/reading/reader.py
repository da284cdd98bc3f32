"""Checks for single values. Each returns the mended value, or notes a problem and returns None."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from difflib import get_close_matches
from numbers import Integral, Real
from typing import Any

from engine import limits
from engine.errors import Problem, StudyError, listing

Check = Callable[[Any, str], Any]  # (value, place) -> mended value

UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def inside(place: str, key: object) -> str:
    name = key if isinstance(key, str) else shown(key)
    if len(name) > limits.CODE_LENGTH or not name.isprintable():
        name = shown(name)
    return f"{place}.{name}" if place else name


def shown(value: object) -> str:
    """A value as a message can safely quote it."""
    if isinstance(value, str):
        return repr(value if len(value) <= limits.CODE_LENGTH else value[: limits.CODE_LENGTH] + "…")
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int) and abs(value) > 10**20:
        return "a huge number"
    if isinstance(value, Real):
        return str(value)
    return "a list" if isinstance(value, list | tuple) else "an object"


def suggestion(word: object, known: Collection[str]) -> str:
    folded = {name.casefold(): name for name in known}
    close = get_close_matches(word[:100].strip().casefold(), folded, n=1) if isinstance(word, str) else []
    return f" Did you mean {shown(folded[close[0]])}?" if close else ""


class Reader:
    """Collects problems, so that all of them can be reported at once."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []

    def refuse(self, place: str, message: str) -> Any:
        if len(self.problems) >= limits.MAX_PROBLEMS:
            raise StudyError([*self.problems, Problem("", "There are more problems. Mend these first.")])
        self.problems.append(Problem(place, message))
        return None

    def stop_on_problems(self) -> None:
        if self.problems:
            raise StudyError(self.problems)

    @staticmethod
    def is_text(value: Any) -> bool:
        """Whether `text` would accept the value."""
        return isinstance(value, str) and len(value) <= limits.TEXT_LENGTH and not UNSTORABLE.search(value)

    def text(self, value: Any, place: str, longest: int = limits.TEXT_LENGTH) -> Any:
        if not isinstance(value, str):
            return self.refuse(place, f"Must be text, not {shown(value)}.")
        if len(value) > longest:
            return self.refuse(place, f"Has {len(value):,} characters; the limit is {longest:,}.")
        if UNSTORABLE.search(value):
            return self.refuse(place, "Holds a character that is not text (a NUL or half a surrogate pair).")
        return value

    def label(self, value: Any, place: str) -> Any:
        return self.text(value, place, limits.NAME_LENGTH)

    def name(self, value: Any, place: str) -> Any:
        if isinstance(value, str) and not value.strip():
            return self.refuse(place, "Must not be empty.")
        return self.label(value, place)

    def code(self, value: Any, place: str) -> Any:
        if type(value) is int and abs(value) <= limits.MAX_NUMBER:
            return str(value)
        code = self.text(value.strip() if isinstance(value, str) else value, place, limits.CODE_LENGTH)
        if code == "":
            return self.refuse(place, "Must not be empty.")
        if code and CONTROL.search(code):
            return self.refuse(place, "A code must be one line, with no control characters.")
        return code

    def reference(self, value: Any, place: str, known: Collection[str], kind: str) -> Any:
        code = self.code(value, place)
        if code is None or code in known:
            return code
        return self.refuse(place, f"No {kind} has the code {shown(code)}.{suggestion(code, known)}")

    def term(self, value: Any, place: str, terms: Collection[str]) -> Any:
        if isinstance(value, str):
            typed = value.strip().casefold()
            for term in terms:
                if term.casefold() == typed:
                    return term
        return self.refuse(
            place, f"Must be one of {', '.join(terms)}, not {shown(value)}.{suggestion(value, terms)}"
        )

    def flag(self, value: Any, place: str) -> Any:
        if isinstance(value, bool):
            return value
        return self.refuse(place, f"Must be true or false, not {shown(value)}.")

    def number(self, value: Any, place: str, high: float = limits.MAX_NUMBER) -> Any:
        if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= value <= high:  # type: ignore[operator]
            return self.refuse(place, f"Must be a number from 0 to {high:,}, not {shown(value)}.")
        return int(value) if isinstance(value, Integral) else float(value)

    def whole(self, value: Any, place: str, low: int, high: int) -> Any:
        is_whole = isinstance(value, int | Integral) or (isinstance(value, float) and value.is_integer())
        if isinstance(value, bool) or not is_whole or not low <= value <= high:
            return self.refuse(place, f"Must be a whole number from {low:,} to {high:,}, not {shown(value)}.")
        return int(value)

    def is_object(self, value: Any, place: str) -> bool:
        if isinstance(value, dict | Mapping):
            return True
        self.refuse(place, f"Must be an object with named keys, not {shown(value)}.")
        return False

    def items(self, value: Any, place: str, check: Check, fewest: int, most: int) -> list[Any]:
        if not isinstance(value, list | tuple):
            self.refuse(place, f"Must be a list, not {shown(value)}.")
        elif not fewest <= len(value) <= most:
            wanted = f"{most:,}" if fewest == most else f"{fewest} to {most:,}"
            self.refuse(place, f"Must have {wanted} entries, not {len(value):,}.")
        else:
            return [check(item, f"{place}[{i}]") for i, item in enumerate(value)]
        return []

    def record(
        self, value: Any, place: str, checks: Mapping[str, Check], required: Sequence[str] = ()
    ) -> dict[str, Any]:
        """An object with fixed keys, read in the order of `checks`. A null counts as absent."""
        if not self.is_object(value, place):
            return {}
        for key in value:
            if key not in checks:
                hint = suggestion(key, checks) or f" The keys here are {listing(list(checks), 12)}."
                self.refuse(inside(place, key), f"Unknown key {shown(key)}.{hint}")
        mended = {}
        for key, check in checks.items():
            if value.get(key) is None:
                if key in required:
                    self.refuse(inside(place, key), "Is required.")
            elif (entry := check(value[key], inside(place, key))) is not None:
                mended[key] = entry
        return mended

    def keyed(self, value: Any, place: str, check_key: Check, check: Check) -> dict[str, Any]:
        """An object whose keys are codes. A null counts as absent."""
        mended: dict[str, Any] = {}
        if self.is_object(value, place):
            for key, entry in value.items():
                here = inside(place, key)
                code = check_key(key, here)
                if code in mended:
                    self.refuse(here, f"{shown(code)} is given twice.")
                elif code is not None and entry is not None:
                    mended[code] = check(entry, here)
        return mended

    def per_factor(
        self, value: Any, place: str, factors: Sequence[str], check: Check, needed: Sequence[str] = ()
    ) -> dict[str, Any]:
        mended = self.keyed(value, place, lambda key, at: self.reference(key, at, factors, "factor"), check)
        if isinstance(value, Mapping) and (missing := [code for code in needed if code not in mended]):
            self.refuse(place, f"Is incomplete: nothing is given for {listing(missing)}.")
        return mended

    def codes(self, records: Sequence[Mapping[str, Any]], place: str) -> dict[str, int]:
        """Each record's code with its position, refusing repeats."""
        positions: dict[str, int] = {}
        for i, record in enumerate(records):
            if "code" in record and (first := positions.setdefault(record["code"], i)) != i:
                message = f"The code {shown(record['code'])} is already used by {place}[{first}]."
                self.refuse(f"{place}[{i}].code", message)
        return positions


def unless_blank(check: Check) -> Check:
    """For an optional key, where "", [] and {} say the same as leaving it out."""

    def read(value: Any, place: str) -> Any:
        blank = not value.strip() if isinstance(value, str) else value in ([], {})
        return None if blank else check(value, place)

    return read
