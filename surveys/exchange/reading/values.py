"""What one cell of ratings says."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from surveys.exchange.reading.grid import fold
from surveys.exchange.reading.vocabulary import CONFIDENCE, GRADES, NOT_RATED, words

_NUMBER = r"(?P<number>[+-]?\d{1,9}(?:[.,]\d{1,17})?(?:[eE][+-]?\d{1,2})?)"
_LABEL = r"(?P<label>[^\W\d_].*)"
_FORMS = [
    re.compile(form, re.DOTALL)
    for form in (
        rf"'?{_NUMBER}\.? ?(?P<percent>%)?",
        rf"{_NUMBER} ?/ ?(?P<out_of>5|10)",
        rf"{_NUMBER}(?: ?[-–—:=(] ?|[.)] |\n){_LABEL}",
        rf"(?P<label>[^\W\d_][^\d<>]*?) ?(?:[(\[]|[-–—:=] ){_NUMBER}[)\]]?",
        rf"(?:[SODPFGL]|[Ll]evel ){_NUMBER}",
        rf"{_NUMBER} ?(?P<grade>[^\W\d_]\D*)",
    )
]
# A spreadsheet turns "8-7" into a date, which a CSV file then holds as "8-Jul".
_MONTH = re.compile(
    r"(jan|feb|fev|mar|apr|avr|abr|may|mai|jun|jul|aug|ago|sep|oct|okt|nov|dec|dez|dic)( \d+)?"
)
_DATE = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}\b.*|\d\d?:\d\d(:\d\d)?")
_TO_DO = re.compile(r"[\[(]?(?:todo|tbd|tbc)\b\D*$", re.IGNORECASE)
_CONFIDENCE = {word: code for code, text in CONFIDENCE.items() for word in words(text)}


class Number(NamedTuple):
    value: float
    label: str = ""
    percent: bool = False
    out_of: int = 0


@lru_cache(maxsize=4096)
def number_in(text: str) -> Number | None:
    """The rating in "8", "8,0", "8/10", "80%", "8 - Major", "Major (8)" or "S8"; never in "3-4"."""
    if len(text) > 300:
        return None
    text = unicodedata.normalize("NFKC", text)
    for form in _FORMS:
        if found := form.fullmatch(text):
            parts = found.groupdict()
            label = fold(parts.get("label") or parts.get("grade") or "")
            if _MONTH.fullmatch(label) or ("grade" in parts and not GRADES.match(label)):
                return None
            value = round(float(parts["number"].replace(",", ".")), 9)
            return Number(value, label, bool(parts.get("percent")), int(parts.get("out_of") or 0))
    return None


@lru_cache(maxsize=4096)
def is_unrated(text: str) -> bool:
    """Whether the cell says that there is no rating. A spreadsheet's own #N/A is a fault instead."""
    if not text.strip("-–—?./ ") or _TO_DO.match(text):
        return True
    return not text.startswith("#") and fold(text) in NOT_RATED


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text) or _MONTH.fullmatch(fold(text).lstrip("0123456789 ")))


def confidence_in(text: str) -> str | None:
    return _CONFIDENCE.get(fold(text))
