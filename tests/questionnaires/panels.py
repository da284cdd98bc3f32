"""Small panels whose answers a test spells out."""

from tests import studies


def rated(levels):
    """{"FM1": [3, 5, None]}: what E1, E2 and E3 gave that failure mode, on every factor."""
    study = studies.simulated(len(levels), len(levels["FM1"]), answered=False)
    for index, expert in enumerate(study["experts"]):
        expert["ratings"] = {
            mode: {factor["code"]: {"level": given[index]} for factor in study["factors"]}
            for mode, given in levels.items()
            if given[index]
        }
    return study


def answer_again(round_, expert, mode, level):
    ratings = round_.ratings.filter(expert__code=expert, failure_mode__code=mode)
    assert ratings.update(level=level, carried=False)
