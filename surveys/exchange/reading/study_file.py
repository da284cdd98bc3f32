"""The JSON of a study file, read strictly."""

import json
import re
from typing import Any, NoReturn

from engine import limits
from surveys.exchange.reading.outcome import Unreadable, quoted

# A rating is one object, and the failure mode that holds it at most one more.
_MAX_CONTAINERS = 2 * limits.MAX_RATINGS + 100_000
_MAX_VALUES = 5 * limits.MAX_RATINGS
_TOKENS = re.compile(r'("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]|NaN|-?Infinity')


class _Disallowed(Exception):
    pass


def parse_json(text: str) -> Any:
    if text.count("{") + text.count("[") > _MAX_CONTAINERS or text.count(",") > _MAX_VALUES:
        raise Unreadable(f"The file holds more than a study may: {limits.MAX_RATINGS:,} ratings at most.")
    try:
        return json.loads(text, object_pairs_hook=_without_duplicates, parse_constant=_no_constant)
    except json.JSONDecodeError as error:
        problem = error.msg.removesuffix(" at").removesuffix(" starting")
        raise _at(text, error.pos, f"This is not valid JSON: {problem}.") from None
    except _Disallowed:
        raise _locate(text) from None
    except RecursionError:
        raise Unreadable("The JSON is nested far more deeply than a study file is.") from None
    except ValueError:
        raise Unreadable("The JSON holds a number with thousands of digits.") from None


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        raise _Disallowed
    return found


def _no_constant(_name: str) -> NoReturn:
    raise _Disallowed


def _locate(text: str) -> Unreadable:
    """The parser's hooks are not told where they are, so the text is gone through again."""
    open_objects: list[set[str]] = []
    for token in _TOKENS.finditer(text):
        if token[0] == "{":
            open_objects.append(set())
        elif token[0] == "}":
            open_objects.pop()
        elif not token[1]:
            return _at(text, token.start(), f"{token[0]} is not a number that a study can hold.")
        elif token[2]:
            key = json.loads(token[1])
            if key in open_objects[-1]:
                return _at(text, token.start(), f"The key {quoted(key)} is given twice. Keep one of them.")
            open_objects[-1].add(key)
    raise AssertionError("The parser refused something that is not in the text.")


def _at(text: str, position: int, message: str) -> Unreadable:
    line = text.count("\n", 0, position) + 1
    column = position - text.rfind("\n", 0, position)
    return Unreadable(message, cell=f"line {line}, column {column}")
