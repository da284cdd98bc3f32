"""Guesses each column's role from its heading and from what it holds."""

import re
from collections import defaultdict

from surveys.exchange.reading.candidates import Candidate
from surveys.exchange.reading.company import settle_by_company
from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.grid import fold
from surveys.exchange.reading.headings import EXACT, KEYWORD, classify, factor_in, year_of
from surveys.exchange.reading.vocabulary import EXPERT_LABEL, GRADES, MEANS_OF_DETECTION, pattern

MAX_GROUP_COLUMNS = 3
_MEANS = pattern(
    "control*, method*, means, measure*, moyen*, massnahme*, entdeckungsmassnahme*, método*, 控制, 方法, 措施"
)
_CODE = re.compile(r"[A-Z]{1,4}[-_]?[\d.]+|\d{1,3}[A-Z]\d{0,2}")


def guess_roles(candidates: list[Candidate], factors: Factors) -> None:
    settle_by_company(candidates)
    by_role: dict[str, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        by_role[candidate.meaning.role].append(candidate)
    long = _long_table(candidates, by_role)
    if not long:
        _ratings(by_role, factors)
    rated = [c.column for c in candidates if c.column.role in ("rating", "level")]
    names = [c for c in by_role["name"] if c.textual or not c.texts]
    # One heading may be merged over a column of codes and a column of names.
    worded = [c for c in names if not all(map(_CODE.fullmatch, c.texts))]
    names = [c for c in names if c in worded or all(c.column.heading != w.column.heading for w in worded)]
    name = _take([c for c in names if c.texts] or names, "name")
    name = name or _take([c for c in by_role["description"] if rated and c.texts], "name")
    code = _take([c for c in by_role["code"] if c.texts], "code")
    only_codes = name and not code and name.texts and all(map(_CODE.fullmatch, name.texts))
    if (
        name
        and only_codes
        and (described := _take([c for c in by_role["description"] if c.texts and c is not name], "name"))
    ):
        name.column.role, name = "code", described
    for role in ("description", "effect", "cause", "controls"):
        for candidate in by_role[role]:
            later = candidate.after_action and all(column.index < candidate.column.index for column in rated)
            if candidate.textual and candidate.column.role == "ignore" and not (rated and later):
                candidate.column.role = role
    _groups(by_role["group"], name)
    if rated:
        _take([c for c in by_role["expert"] if c.texts and c.column.role == "ignore"], "expert")
        _about_ratings(candidates, factors, long)
        _take([c for c in by_role["rpn"] if not c.after_action][:1], "rpn")
    _incidents(by_role)


def _take(candidates: list[Candidate], role: str) -> Candidate | None:
    best = max(candidates, key=lambda c: c.meaning.strength, default=None)
    if best:
        best.column.role = role
    return best


def _long_table(candidates: list[Candidate], by_role: dict[str, list[Candidate]]) -> bool:
    """Whether a column names the factor, with one column of levels or one for each expert."""
    named = [
        c
        for c in by_role["factor"] + by_role["other"]
        if any((m := classify(text)) and m.role == "rating" for text in c.texts[:20])
        or (c.meaning.role == "factor" and not any(r.numeric for r in by_role["rating"]))
    ]
    experts = [c for c in candidates if c.numeric and EXPERT_LABEL.fullmatch(c.column.heading)]
    levels = [c for c in by_role["level"] if c.numeric] or by_role["level"]
    if not named or not (experts or levels) or sum(c.on_scale for c in by_role["rating"] if not c.expert) > 1:
        return False
    named[0].column.role = "factor"
    for candidate in experts or levels[:1]:
        candidate.column.role = "level"
    return True


def _ratings(by_role: dict[str, list[Candidate]], factors: Factors) -> None:
    by_factor: dict[str, list[Candidate]] = defaultdict(list)
    for c in by_role["rating"]:
        own = c.meaning.strength > EXACT
        if own or c.numeric or not (c.prose or _MEANS.search(fold(c.column.heading)) or _is_text_heading(c)):
            by_factor[c.meaning.factor if own else factors.standard(c.meaning.factor)].append(c)
        elif c.meaning.factor == "D" or (c.meaning.factor == "O" and _MEANS.search(fold(c.column.heading))):
            by_role["controls"].append(c)
        elif c.meaning.factor == "S" and c.meaning.strength == EXACT - 1:  # "Impact", "Consequence".
            by_role["effect"].append(c)
    experts = {c.expert for group in by_factor.values() for c in group if c.expert}
    wide = len(experts) > 1 and sum(any(c.expert for c in group) for group in by_factor.values()) > 1
    boundaries = [c.column.index for c in by_role["action"] + by_role["rpn"]]
    last = max((c.column.index for g in by_factor.values() for c in g if not c.after_action), default=None)
    for code, group in by_factor.items():
        before = [c for c in group if not c.after_action or c.meaning.strength > EXACT]
        # "Severity of resulting harm" only sounds like a rating after action.
        before = before or [c for c in group if last is None or c.column.index < last]
        if wide:
            chosen = list({c.expert: c for c in reversed(before) if c.expert}.values())
        else:
            # A second set of ratings follows the first set's RPN or the recommended action.
            end = min(
                (i for i in boundaries if i > group[0].column.index), default=group[-1].column.index + 1
            )
            first = [c for c in before if c.column.index < end and not _is_money(c)]
            chosen = sorted(
                first, key=lambda c: (not c.on_scale, not c.numeric, -c.meaning.strength, c.numbered)
            )[:1]
        for candidate in chosen:
            candidate.column.role, candidate.column.factor = "rating", code


def _is_text_heading(candidate: Candidate) -> bool:
    """A heading that may as well stand over a description, and words under it that are no grades."""
    doubtful = candidate.meaning.strength in (KEYWORD, EXACT - 1) or candidate.meaning.factor == "D"
    texts = candidate.texts
    means = sum(bool(MEANS_OF_DETECTION.search(fold(text))) for text in texts)
    if candidate.meaning.factor == "D" and 2 * means > len(texts):
        return True
    grades = sum(len(text.encode()) <= 3 or bool(GRADES.match(fold(text))) for text in texts)
    return doubtful and 2 * grades <= len(texts) and len(set(texts)) > max(1, len(texts) / 2)


def _is_money(candidate: Candidate) -> bool:
    cost = candidate.meaning.factor == "E" and candidate.meaning.strength <= EXACT
    return cost and not (candidate.on_scale and max(candidate.numbers) <= 20)


def _groups(candidates: list[Candidate], name: Candidate | None) -> None:
    usable = [c for c in candidates if c.texts and c.column.role == "ignore"]
    usable = [c for c in usable if c.textual] or [c for c in usable if len(set(c.texts)) < len(c.texts)]
    left = [c for c in usable if name and c.column.index < name.column.index]
    sure = [c for c in left if c.meaning.strength >= KEYWORD]
    for candidate in sure[:MAX_GROUP_COLUMNS]:
        candidate.column.role = "group"
    if not sure:
        _take(left or usable, "group")


def _about_ratings(candidates: list[Candidate], factors: Factors, long: bool) -> None:
    """Confidence and comments belong to the factor that they name, or to the rating just before them."""
    for role in ("confidence", "comment"):
        found = [c for c in candidates if c.meaning.role == role and c.column.role == "ignore" and c.texts]
        for c in found:
            named = factors.standard(factor_in(f"{c.heading.text} {c.heading.below}"))
            earlier = [e.column for e in candidates[: c.column.index] if e.column.role == "rating"]
            beside = earlier[-1].factor if earlier and len(found) > 1 and not c.expert else ""
            rated = any(e.column.factor == named for e in candidates if e.column.role == "rating")
            c.column.factor = "" if long else named if rated else beside
            if role == "confidence" or long or c.column.factor:
                c.column.role = role


def _incidents(by_role: dict[str, list[Candidate]]) -> None:
    if by_role["year"] and by_role["count"]:
        _take(by_role["year"], "year")
        _take(by_role["count"], "count")
        return
    years = {year_of(c.heading.below or c.heading.text): c for c in reversed(by_role["incidents"])}
    for year, candidate in years.items():
        if year and (candidate.numeric or not candidate.texts):
            candidate.column.role = "incidents"
