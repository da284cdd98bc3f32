"""Study documents for the engine's tests and benchmark, all simulated, and the printed tables."""

import json
from itertools import combinations
from pathlib import Path

import numpy as np

from engine import CONFIDENCE_TERMS, IMPORTANCE_TERMS

CASES = Path(__file__).parents[1] / "cases"
EXAMPLES = ("bus", "transit", "rail", "bogie", "mine")
FACTORS = "SODEFGHIJ"


def published(name):
    return json.loads((CASES / f"{name}.published.json").read_text("utf-8"))


def blank(modes=0, factors=3, levels=10):
    return {
        "format": "fmeaweb-study",
        "version": 1,
        "title": "Simulated study",
        "levels": levels,
        "factors": [{"code": code, "name": f"Factor {code}"} for code in FACTORS[:factors]],
        "failure_modes": [{"code": f"FM{i + 1}", "name": f"Failure mode {i + 1}"} for i in range(modes)],
        "experts": [],
    }


def from_levels(sheets, levels=10):
    """A study from levels[expert][failure mode][factor]: a level, (level, confidence), or 0 for none."""

    def rating(answer):
        return (
            {"level": answer[0], "confidence": answer[1]} if isinstance(answer, tuple) else {"level": answer}
        )

    document = blank(len(sheets[0]), len(sheets[0][0]), levels)
    for e, sheet in enumerate(sheets):
        ratings = {
            f"FM{i + 1}": {FACTORS[j]: rating(answer) for j, answer in enumerate(row) if answer}
            for i, row in enumerate(sheet)
        }
        document["experts"].append({"code": f"E{e + 1:03}", "ratings": ratings})
    return document


def random_best_worst(random, factors):
    def answer():
        terms = {"importance": IMPORTANCE_TERMS, "confidence": CONFIDENCE_TERMS}
        return {key: str(random.choice(list(choices))) for key, choices in terms.items()}

    best, worst, *others = random.permutation(list(factors)).tolist()
    return {
        "best": best,
        "worst": worst,
        "best_to_others": {code: answer() for code in [worst, *others]},
        "others_to_worst": {code: answer() for code in others},
    }


def simulated(seed=0, *, experts=6, modes=8, factors=3, levels=10, missing=0.0):
    """A study with an answer to every kind of question, and three groups."""
    random = np.random.default_rng(seed)
    shape = (experts, modes, factors)
    noisy = random.uniform(1, levels, shape[1:]) + random.normal(0, levels / 6, shape)
    given = (noisy.round().clip(1, levels).astype(int) * (random.random(shape) >= missing)).tolist()
    sure = random.choice(list(CONFIDENCE_TERMS), shape).tolist()
    sheets = [
        [[level and (level, sure[e][i][j]) for j, level in enumerate(row)] for i, row in enumerate(sheet)]
        for e, sheet in enumerate(given)
    ]
    document, codes = from_levels(sheets, levels), FACTORS[:factors]
    document["groups"] = [{"code": f"G{g}", "name": f"Group {g}"} for g in range(3)]
    for i, mode in enumerate(document["failure_modes"]):
        mode["group"] = f"G{i % 3}"
    for factor in document["factors"]:
        factor["weight"] = sorted(random.uniform(1, 3, 3).tolist())
    for expert in document["experts"]:
        pairs = (random.permutation(pair).tolist() for pair in combinations(codes, 2))
        expert.update(
            weight=random.uniform(0.5, 2),
            expertise=int(random.integers(1, 6)),
            importance={code: int(random.integers(1, 6)) for code in codes},
            pairwise=[{"more": a, "less": b, "times": int(random.integers(1, 10))} for a, b in pairs],
            best_worst=random_best_worst(random, codes),
        )
    return document


def scores(rows):
    return {row.code: row.score for row in rows}


def ranks(rows):
    return {row.code: row.rank for row in rows}


def warnings(result):
    return {warning.code: warning for warning in result.warnings}
