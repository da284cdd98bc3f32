"""An expert's comparisons of the factors. A part that is given must be complete."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations
from typing import Any

from engine.errors import listing
from engine.reading.reader import Check, Reader, unless_blank
from engine.terms import CONFIDENCE_TERMS, IMPORTANCE_TERMS, MAX_TIMES


def read_best_worst(reader: Reader, value: Any, place: str, factors: Sequence[str]) -> dict[str, Any]:
    answer: dict[str, Check] = {
        "importance": partial(reader.term, terms=IMPORTANCE_TERMS),
        "confidence": unless_blank(partial(reader.term, terms=CONFIDENCE_TERMS)),
    }
    factor = partial(reader.reference, known=factors, kind="factor")
    answers = partial(
        reader.per_factor,
        factors=factors,
        check=partial(reader.record, checks=answer, required=["importance"]),
    )
    checks: dict[str, Check] = {
        "best": factor,
        "worst": factor,
        "best_to_others": answers,
        "others_to_worst": answers,
    }
    part = reader.record(value, place, checks, required=("best", "worst"))
    if "best" not in part or "worst" not in part:
        return part
    best, worst = part["best"], part["worst"]
    if best == worst:
        reader.refuse(f"{place}.worst", "The most and the least important factor must differ.")
        return part
    for key, left_out in (("best_to_others", [best]), ("others_to_worst", [best, worst])):
        given = part.setdefault(key, {})
        if missing := [code for code in factors if code not in given and code not in left_out]:
            reader.refuse(f"{place}.{key}", f"Is incomplete: nothing is given for {listing(missing)}.")
        for code in left_out:
            if code in given:
                reason = "A factor is not compared with itself."
                if (key, code) == ("others_to_worst", best):
                    reason = f"{best} is compared with {worst} once, under best_to_others."
                reader.refuse(f"{place}.{key}.{code}", reason)
    return part


def read_pairwise(reader: Reader, value: Any, place: str, factors: Sequence[str]) -> list[dict[str, Any]]:
    factor = partial(reader.reference, known=factors, kind="factor")
    checks: dict[str, Check] = {
        "more": factor,
        "less": factor,
        "times": partial(reader.whole, low=1, high=MAX_TIMES),
    }
    comparison = partial(reader.record, checks=checks, required=list(checks))
    comparisons = reader.items(value, place, comparison, 0, len(factors) ** 2)
    seen = set()
    for i, entry in enumerate(comparisons):
        if "more" in entry and "less" in entry:
            pair = frozenset((entry["more"], entry["less"]))
            if len(pair) == 1:
                reader.refuse(f"{place}[{i}]", "A factor is not compared with itself.")
            elif pair in seen:
                reader.refuse(f"{place}[{i}]", f"{entry['more']} and {entry['less']} are compared twice.")
            seen.add(pair)
    missing = [f"{a} with {b}" for a, b in combinations(factors, 2) if frozenset((a, b)) not in seen]
    if comparisons and missing:
        reader.refuse(place, f"Is incomplete: it does not compare {listing(missing)}.")
    return comparisons
