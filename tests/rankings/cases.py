"""Small studies with a known answer, and awkward ones, for the results' words, tables and charts."""

from functools import cache

import engine
from surveys.rankings.findings import Findings
from tests import studies

EXAMPLES = ["bus", "transit", "rail", "bogie", "mine"]
ODD_TEXT = "</script><b>\"'\\ ${x} %(a)s %s & 制动"


def findings_of(study, **settings):
    return Findings(engine.rank(study, {"draws": 200, **settings}, analyse=True).to_dict())


@cache
def example_findings(name, **settings):
    return findings_of(studies.example(name), **settings)


def rated(*panel, factors="SOD"):
    """Each expert is a list with, for each failure mode FM1…, its levels in the order of `factors`."""
    return {
        "format": "fmeaweb-study",
        "version": 1,
        "title": "Simulated study",
        "levels": 10,
        "factors": [{"code": code, "name": f"Factor {code}"} for code in factors],
        "failure_modes": [{"code": f"FM{n}", "name": f"Failure {n}"} for n in range(1, len(panel[0]) + 1)],
        "experts": [
            {
                "code": f"E{number}",
                "ratings": {
                    f"FM{n}": {code: {"level": level} for code, level in zip(factors, levels, strict=True)}
                    for n, levels in enumerate(rows, 1)
                    if levels
                },
            }
            for number, rows in enumerate(panel, 1)
        ],
    }


def oddly_worded():
    """Markup, quotes, format marks and JavaScript's own words, wherever a user's text can go."""
    factors = ["constructor", "a.b[0]\\"]
    codes = ["__proto__", "a/b?c=%20&d#e", "制动 1"]
    return {
        "format": "fmeaweb-study",
        "version": 1,
        "title": ODD_TEXT,
        "description": ODD_TEXT,
        "levels": 5,
        "factors": [{"code": code, "name": f"{ODD_TEXT}{n}"} for n, code in enumerate(factors)],
        "groups": [{"code": "toString", "name": ODD_TEXT}, {"code": "<i>", "name": ODD_TEXT}],
        "failure_modes": [
            {"code": code, "name": ODD_TEXT, "description": ODD_TEXT, "group": group}
            for code, group in zip(codes, ["toString", "<i>", "<i>"], strict=True)
        ],
        "experts": [
            {
                "code": f"<b>{expert}",
                "ratings": {
                    code: {
                        factor: {"level": (expert * j + n) % 5 + 1, "comment": ODD_TEXT}
                        for j, factor in enumerate(factors)
                    }
                    for n, code in enumerate(codes)
                },
            }
            for expert in range(5)
        ],
    }


def nested():
    """Groups three deep, one failure mode outside them, and incidents for all but one."""
    study = studies.simulated(failure_modes=7, experts=5)
    study["groups"] += [
        {"code": "G3", "name": "Brakes", "parent": "G1"},
        {"code": "G4", "name": "Pads", "parent": "G3"},
    ]
    study["failure_modes"][0]["group"] = "G4"
    del study["failure_modes"][1]["group"]
    for count, mode in enumerate(study["failure_modes"][1:]):
        mode["incidents"] = {"2024": count, "2025": 1}
    return study


AWKWARD = {
    "one failure mode": lambda: studies.simulated(failure_modes=1, experts=5),
    "one expert": lambda: studies.simulated(experts=1),
    "all tied": lambda: rated(*[[(3, 3, 3)] * 7] * 5),
    "nine other factors": lambda: rated([range(1, 10), range(10, 1, -1), None], factors="ABCEFGHIJ"),
    "nested groups": nested,
    "odd text": oddly_worded,
}


def with_inherited_weights():
    """FM1 and FM2 are in a subgroup of a group with its own factor weights."""
    study = rated([(9, 2, 2), (2, 8, 7)]) | {"settings": {"method": "pofia"}}
    study["groups"] = [
        {"code": "G1", "name": "Brakes", "factor_weights": {"S": 8, "O": 1, "D": 1}},
        {"code": "G2", "name": "Pads", "parent": "G1"},
    ]
    for mode in study["failure_modes"]:
        mode["group"] = "G2"
    return study


def doubted():
    """The same levels twice, which only the methods that read confidence tell apart."""
    study = rated([(5, 5, 5), (5, 5, 5)])
    study["experts"][0]["ratings"]["FM2"]["S"]["confidence"] = "L"
    for mode in study["failure_modes"]:
        mode["evaluation_risk"] = dict.fromkeys("SOD", 0.2)
    return study
