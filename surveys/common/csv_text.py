"""CSV in which users' text stays text: a spreadsheet would run what begins with = + - or @."""

import csv
import io
import re
from collections.abc import Iterable

# Apostrophes count as part of the trigger, so that text which really begins with '= survives the trip.
FORMULA_START = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")


def guard_csv(text: str) -> str:
    return f"'{text}" if FORMULA_START.match(text) else text


def unguard_csv(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA_START.match(text, 1) else text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Rows as CSV. Encode it as utf-8-sig for Excel to keep the accents."""
    out = io.StringIO()
    csv.writer(out).writerows(
        [guard_csv(value) if isinstance(value, str) else value for value in row] for row in rows
    )
    return out.getvalue()
