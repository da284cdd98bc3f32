"""What a risk factor asks and what its levels mean. Level 1 is always the least risk. Free of Django."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Level(NamedTuple):
    number: int
    label: str
    meaning: str


class StandardFactor(NamedTuple):
    name: str
    question: str
    # Ten (label, meaning) pairs. Each is a point rather than a range, so a shorter scale can skip some.
    anchors: tuple[tuple[str, str], ...]


STANDARD = {
    "S": StandardFactor(
        "Severity",
        "If this failure happens, how bad is the harm that is likely to follow?",
        (
            ("Negligible", "Nobody is hurt, and nobody notices any effect."),
            ("Very minor", "A nuisance that is put right on the spot. Work carries on."),
            ("Minor", "A short delay, or some work to do again. Nobody is hurt."),
            ("Limited", "Customers or users are affected, and some complain. Nobody is hurt."),
            ("Moderate", "Someone needs first aid, or work is disrupted for some hours."),
            ("Considerable", "Someone needs a doctor, or work stops for a day."),
            ("Serious", "An injury keeps someone off work, or work stops for several days."),
            ("Severe", "Someone is kept in hospital, or work stops for weeks."),
            ("Critical", "Someone is disabled for life, or the right to operate is suspended."),
            ("Catastrophic", "One or more people die, or the operation is lost for good."),
        ),
    ),
    "O": StandardFactor(
        "Occurrence",
        "As things are today, how often does this failure happen across the whole operation?",
        (
            ("Almost never", "Not expected even once in a working life."),
            ("Very rare", "About once in twenty years."),
            ("Rare", "About once in ten years."),
            ("Infrequent", "About once in three years."),
            ("Occasional", "About once a year."),
            ("Recurring", "About once in three months."),
            ("Frequent", "About once a month."),
            ("Very frequent", "About once a week."),
            ("Persistent", "Several times a week."),
            ("Constant", "Every day, or it is always present."),
        ),
    ),
    "D": StandardFactor(
        "Detection",
        "With today's checks, how hard is it to catch this failure before it does harm?",
        (
            ("Cannot be missed", "It is obvious at once, or work cannot go on until it is put right."),
            ("Very easy", "A proven automatic check raises the alarm. Caught about 99 times in 100."),
            ("Easy", "A check aimed at it is made every time. Caught about 9 times in 10."),
            ("Fairly easy", "Routine checks usually show it. Caught about 3 times in 4."),
            ("Even chance", "It depends on someone being alert. Caught about half of the time."),
            ("Fairly hard", "Only spot checks look for it. Caught about 1 time in 3."),
            ("Hard", "The signs are faint, and take experience to read. Caught about 1 time in 5."),
            ("Very hard", "Only an audit or a special test shows it. Caught about 1 time in 10."),
            ("Only by luck", "Nobody looks for it. Caught about 1 time in 100."),
            ("Almost impossible", "There is no sign and no check. It comes to light only after the harm."),
        ),
    ),
    "E": StandardFactor(
        "Expected cost",
        "If this failure happens, what does it cost in repairs, lost work and compensation?",
        (
            ("Next to nothing", "A few minutes of one person's time."),
            ("Very low", "About an hour's pay for one person."),
            ("Low", "About a day's pay for one person."),
            ("Fairly low", "About a week's pay for one person."),
            ("Moderate", "About a month's pay for one person."),
            ("Fairly high", "About three months' pay for one person."),
            ("High", "About a year's pay for one person."),
            ("Very high", "About a year's pay for five people."),
            ("Extremely high", "About a year's pay for twenty people."),
            ("Ruinous", "A year's pay for a hundred people, or enough to close the organisation."),
        ),
    ),
}
NEUTRAL_LABELS = (
    "Lowest risk",
    "Very low risk",
    "Low risk",
    "Fairly low risk",
    "Medium risk",
    "Raised risk",
    "Fairly high risk",
    "High risk",
    "Very high risk",
    "Highest risk",
)


def standard_factor(code: str, levels: int) -> dict[str, Any]:
    """S, O, D or E as an entry of a study file."""
    name, question, anchors = STANDARD[code]
    labels, meanings = zip(*(anchors[step] for step in _steps(levels)), strict=True)
    return {
        "code": code,
        "name": name,
        "description": question,
        "labels": list(labels),
        "meanings": list(meanings),
    }


def levels_of(factor: Mapping[str, Any], levels: int) -> list[Level]:
    """The factor's own wording. If it has none: the standard wording for its name, or neutral labels.

    Standard meanings are never put under a study's own labels, which they might contradict.
    """
    labels, meanings = factor.get("labels"), factor.get("meanings")
    if not labels and not meanings and (code := standard_code(factor)):
        return levels_of(standard_factor(code, levels), levels)
    labels = labels or [NEUTRAL_LABELS[step] for step in _steps(levels)]
    wording = zip(labels, meanings or [""] * levels, strict=True)
    return [Level(number, *words) for number, words in enumerate(wording, start=1)]


def question_of(factor: Mapping[str, Any]) -> str:
    """The factor's own description, else the standard question for its name, else nothing."""
    code = standard_code(factor)
    return factor.get("description") or (STANDARD[code].question if code else "")


def _steps(levels: int) -> list[int]:
    """Which of ten anchors a scale uses: both ends, and the rest evenly spread."""
    return [round(level * 9 / (levels - 1)) for level in range(levels)]


def standard_code(factor: Mapping[str, Any]) -> str | None:
    """By name, since a code alone is ambiguous: E may be exposure, and D duration."""
    name = factor["name"].casefold()
    return next((code for code, standard in STANDARD.items() if standard.name.casefold() == name), None)
