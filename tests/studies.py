"""Studies for tests: the published examples, and simulated ones of any size."""

import json
import random
from importlib.resources import files


def example(name):
    return json.loads(files("surveys.taxonomies").joinpath(f"examples/{name}.study.json").read_text("utf-8"))


def simulated(failure_modes=3, experts=2, *, answered=True, levels=10, seed=0):
    """Factors S, O, D and E; failure modes FM1… in the groups G1 and G2; experts E1…"""
    chance = random.Random(seed)
    factors = {"S": "Severity", "O": "Occurrence", "D": "Detection", "E": "Expected cost"}
    usual = {
        f"FM{n + 1}": {code: chance.randint(1, levels) for code in factors} for n in range(failure_modes)
    }

    def sure():
        return chance.choice(["M", "H", "VH"])

    def compared(*terms):
        return {"importance": chance.choice(terms), "confidence": sure()}

    def answers():
        return {
            "best_worst": {
                "best": "S",
                "worst": "E",
                "best_to_others": {"O": compared("WI", "FI"), "D": compared("WI"), "E": compared("VI", "AI")},
                "others_to_worst": {"O": compared("WI"), "D": compared("WI", "FI")},
            },
            "ratings": {
                mode: {
                    code: {"level": min(levels, max(1, level + chance.randint(-2, 2))), "confidence": sure()}
                    for code, level in cells.items()
                }
                for mode, cells in usual.items()
            },
        }

    return {
        "format": "fmeaweb-study",
        "version": 1,
        "title": "Simulated study",
        "levels": levels,
        "factors": [{"code": code, "name": name} for code, name in factors.items()],
        "groups": [{"code": "G1", "name": "Vehicle"}, {"code": "G2", "name": "Depot"}],
        "failure_modes": [
            {"code": code, "name": f"Failure {n + 1}", "group": f"G{n % 2 + 1}"}
            for n, code in enumerate(usual)
        ],
        "experts": [{"code": f"E{n + 1}", **(answers() if answered else {})} for n in range(experts)],
    }
