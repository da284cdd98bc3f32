import pytest

import engine
from tests.engine.studies import blank, from_levels, simulated
from tests.studies import example


def problems(work, *arguments):
    with pytest.raises(engine.StudyError) as raised:
        work(*arguments)
    return {problem.place: problem.message for problem in raised.value.problems}


def test_defaults():
    assert engine.resolve_settings(engine.parse_study(blank())).to_dict() == {
        "method": "z-waspas",
        "weighting": "equal",
        "expert_weighting": "equal",
        "confidence": "discount",
        "lambda": 0.5,
        "as_published": False,
        "draws": 10_000,
        "seed": 0,
        "top": 5,
    }


def test_the_default_weighting_is_the_first_with_answers():
    document, found = simulated(), []
    for key in ("best_worst", "pairwise", "importance", "weight", ""):
        found.append(engine.resolve_settings(engine.parse_study(document)).weighting)
        for record in document["experts"] + document["factors"]:
            record.pop(key, None)
    assert found == ["z-bwm", "ahp", "importance", "given", "equal"]


def test_overrides_beat_the_study_and_blank_ones_do_not():
    study = engine.parse_study(example("transit"))
    settings = engine.resolve_settings(
        study, {"method": " PF-Moora", "weighting": None, "confidence": "", "top": 3.0}
    )
    assert (settings.method, settings.weighting, settings.top, settings.as_published) == (
        "pf-moora",
        "importance",
        3,
        True,
    )
    assert engine.resolve_settings(study, settings) == settings
    assert not engine.resolve_settings(study, {"method": "rpn"}).as_published


@pytest.mark.parametrize(
    "settings",
    [
        {"draws": 0},
        {"draws": 10**9},
        {"top": 0},
        {"seed": -1},
        {"lambda": 1.1},
        {"lambda": float("nan")},
        {"as_published": 1},
        {"method": "waspas"},
        {"metod": "rpn"},
        {"consensus_iqr": -1},
    ],
)
def test_bad_settings_are_named(settings):
    assert problems(engine.check_settings, settings).keys() == settings.keys()


def test_a_choice_without_answers_says_what_is_missing():
    found = problems(engine.rank, example("mine"), {"weighting": "z-bwm", "expert_weighting": "expertise"})
    assert "best-worst" in found["weighting"]
    assert "expertise grade" in found["expert_weighting"]


def test_obstacles():
    document = from_levels([[[1, 2]], [[3, 4]], [[0, 0]]])
    document["experts"][0]["expertise"] = 3
    found = engine.obstacles(engine.parse_study(document))
    assert (found["method"], list(found["weighting"])) == (
        {},
        ["z-bwm", "fucom", "ahp", "importance", "given"],
    )
    assert found["expert_weighting"] == {"expertise": "An expertise grade is missing for E002."}


@pytest.mark.parametrize("document", [blank(), blank(3), from_levels([[[1, 0]]])])
def test_a_study_with_nothing_to_rank_is_valid_but_cannot_be_run(document):
    assert engine.obstacles(engine.parse_study(document))["method"].keys() == engine.METHODS.keys()
    assert "nothing to rank" in str(problems(engine.rank, document))
