"""What one heading means, judged by its words alone."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from surveys.exchange.cells import FACTOR_HEADING
from surveys.exchange.reading.grid import fold
from surveys.exchange.reading.vocabulary import (
    AFTER_ACTION,
    BEFORE_ACTION,
    CHINESE_FILLER,
    EXPERT_LABEL,
    FILLER,
    HEADINGS,
    KEYWORDS,
    LETTERS,
    words,
)

EXACT, KEYWORD = 5, 3.5  # A whole heading of the first tier; each later tier is one less.
LETTER = 2
_YEAR = re.compile(r"(?:[^\W\d]+ ?)?((?:19|20)\d\d)(?: ?[^\W\d]+)?")
_BREAKS = re.compile(r"[\n()\[\]（）:：?/]| [-–—] ")
_TIMES = re.compile(r" [xX] |[×*]")
_LONGEST = 400


class Meaning(NamedTuple):
    role: str
    factor: str = ""
    strength: float = EXACT


def _key(text: str) -> str:
    """A heading without its filler and numbers, and without spaces, since "S e v" is written downwards."""
    kept = [word for word in CHINESE_FILLER.sub("", text).split() if not word.isdigit()]
    if all(len(word) == 1 for word in kept):
        return "".join(kept)
    return "".join([word for word in kept if word not in FILLER] or kept)


_KNOWN = {
    _key(word): Meaning(role, factor, EXACT - tier)
    for (role, factor), tiers in HEADINGS.items()
    for tier, text in reversed(list(enumerate(tiers)))
    for word in words(text)
}


@lru_cache(maxsize=8192)
def classify(heading: str) -> Meaning | None:
    if not heading or len(heading) > _LONGEST:
        return None
    if ours := FACTOR_HEADING.fullmatch(heading):
        return Meaning("rating", ours["code"], EXACT + 1)
    if heading == "#":
        return Meaning("code", strength=EXACT - 1)
    if year_of(heading) and not factor_in(heading):
        return Meaning("incidents")
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", heading)
    text = re.sub(r"^\d{1,2}[.)] ?|\((?:s|e|es|n|en)\)|(?<=\w)-\n", "", text)
    text = EXPERT_LABEL.sub("", text).strip() or text
    whole = fold(text)
    parts = [part for part in map(fold, _BREAKS.split(text)) if part]
    if not parts:
        return None
    if found := _whole(whole):
        return found
    # An explanation often follows the heading proper, on a new line or in brackets.
    first = _whole(parts[0])
    if first and first.strength > LETTER and not _runs_on(text):
        return first
    proper = fold(re.split(r"[(（\[:?]", text)[0])
    if len(set(map(factor_in, _TIMES.split(text.split("(")[0]))) - {""}) > 1:
        return Meaning("other")
    return (
        _by_keyword(proper)
        or _misspelt(proper)
        or next(filter(None, map(_whole, parts)), None)
        or _by_keyword(whole)
    )


def _runs_on(text: str) -> bool:
    """Whether a line break merely wraps a short heading, as in "Failure⏎cause"."""
    lines = text.split("\n")
    return len(lines) > 1 and len(text.split()) <= 5 and not re.search(r"[(（\[:?]", text)


def _whole(text: str) -> Meaning | None:
    if found := _KNOWN.get(_key(text)):
        return found
    bare = " ".join(BEFORE_ACTION.sub("", AFTER_ACTION.sub("", text)).split())
    found = _KNOWN.get(_key(bare))
    if found and found.role in ("rating", "rpn"):
        return found
    letter = [word for word in bare.split() if not word.isdigit() and (word == "s" or word not in FILLER)]
    if len(letter) == 1 and (factor := LETTERS.get(letter[0].rstrip("0123456789"))):
        return Meaning("rating", factor, LETTER)
    return None


def _by_keyword(text: str) -> Meaning | None:
    for role, factor, keywords in KEYWORDS:
        if keywords.search(text):
            if role == "function":
                return Meaning("group", strength=LETTER)
            return Meaning(role, factor, KEYWORD)
    return None


def _misspelt(text: str) -> Meaning | None:
    key = _key(text)
    close = get_close_matches(key, _KNOWN, n=1, cutoff=0.86) if 6 <= len(key) <= 30 else []
    return _KNOWN[close[0]]._replace(strength=_KNOWN[close[0]].strength - 0.25) if close else None


def year_of(heading: str) -> str:
    found = _YEAR.fullmatch(fold(heading))
    return found[1] if found else ""


def factor_in(text: str) -> str:
    """The factor that a heading such as "Confidence (S)" or "Severity comment" is about."""
    for word in fold(text).split():
        found = _whole(word)
        if found and found.role == "rating":
            return found.factor
    return ""
