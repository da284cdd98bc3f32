"""The words that experts answer with, and the numbers behind them."""

from collections.abc import Mapping

import numpy as np

CONFIDENCE_TERMS = {"VL": "Very low", "L": "Low", "M": "Medium", "H": "High", "VH": "Very high"}
IMPORTANCE_TERMS = {
    "EI": "Equally important",
    "WI": "Weakly more important",
    "FI": "Fairly more important",
    "VI": "Very much more important",
    "AI": "Absolutely more important",
}

# A stored confidence is its position here; 0 stands for "not given".
CONFIDENCE_INDEX: dict[str | None, int] = {term: i for i, term in enumerate([None, *CONFIDENCE_TERMS])}
ALPHA = np.array([1.0, 0.1, 0.3, 0.5, 0.7, 0.9])  # the centroid of each confidence's triangle

IMPORTANCE_MIDDLE = {"EI": 1, "WI": 3, "FI": 5, "VI": 7, "AI": 9}
MAX_GRADE = 5  # of expertise, and of a factor's importance
MAX_TIMES = 9  # of a pairwise comparison


USUAL_NAMES = {"S": "severity", "O": "occurrence"}


def usual_factor(letter: str, names: Mapping[str, str]) -> str | None:
    """The code of severity (S) or occurrence (O), found by name where a team has codes of its own."""
    coded = (code for code in (letter, letter.lower()) if code in names)
    called = (code for code, name in names.items() if USUAL_NAMES[letter] in name.casefold())
    return next(coded, None) or next(called, None)
