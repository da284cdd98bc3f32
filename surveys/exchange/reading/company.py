"""Headings whose meaning depends on the company they keep."""

from surveys.exchange.reading.candidates import Candidate
from surveys.exchange.reading.grid import fold
from surveys.exchange.reading.headings import LETTER, Meaning
from surveys.exchange.reading.vocabulary import pattern

RATED_BY = {"effect": "S", "cause": "O", "controls": "D"}
_SCORE = pattern("rating, rank, ranking, score, index, level, note, cotation, bewertung, índice, 评分, 等级")


def settle_by_company(candidates: list[Candidate]) -> None:
    found = {c.meaning.factor for c in candidates if c.meaning.role == "rating" and c.numeric}
    _settle_letters(candidates, found)
    for c in candidates:  # "Effect rating" is severity, unless that has a column.
        factor = RATED_BY.get(c.meaning.role)
        if factor and factor not in found and c.on_scale and _SCORE.search(fold(c.column.heading)):
            c.meaning = Meaning("rating", factor, LETTER)


def _settle_letters(candidates: list[Candidate], found: set[str]) -> None:
    letters = {fold(c.heading.below or c.heading.text) for c in candidates}
    for candidate in candidates:
        letter = fold(candidate.heading.below or candidate.heading.text)
        if candidate.meaning == Meaning("rating", "E", LETTER) and "D" not in found:
            if any(fold(c.column.heading).split()[:1] in (["a"], ["b"], ["rpz"]) for c in candidates):
                candidate.meaning = Meaning("rating", "D", LETTER)
        elif (
            letter == "n" and {"g", "f"} <= letters and "D" not in found and "°" not in candidate.heading.text
        ):
            candidate.meaning = Meaning("rating", "D", LETTER)
        elif letter == "c" and "g" in letters:
            candidate.meaning = Meaning("rpn")
        elif letter == "c" and "l" in letters and "S" not in found:
            candidate.meaning = Meaning("rating", "S", LETTER)
        elif letter in ("w", "a") and {"w", "a"} <= letters and "S" not in found:
            # Wahrscheinlichkeit and Auswirkung. Beside B, an A is Auftreten.
            candidate.meaning = Meaning("rating", "O" if letter == "w" else "S", LETTER)
