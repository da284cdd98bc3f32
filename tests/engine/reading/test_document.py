import json
import pickle
import random
from copy import deepcopy

import pytest

import engine
from engine import limits
from tests.engine.studies import EXAMPLES, blank, simulated
from tests.studies import example

GONE = object()
RATING = "experts.0.ratings.FM3.S"


def changed(document, path, value):
    *parents, last = (int(key) if key.isdigit() else key for key in path.split("."))
    target = document
    for key in parents:
        target = target[key]
    if value is GONE:
        del target[last]
    else:
        target[last] = value
    return document


def problems(document):
    with pytest.raises(engine.StudyError) as raised:
        engine.parse_study(document)
    return raised.value.problems


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_clean_study_needs_no_mending(name):
    assert engine.normalise_study(example(name)) == example(name)


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("format", "other", "fmeaweb-study"),
        ("version", 2, "version 1"),
        ("version", True, "version 1"),
        ("title", GONE, "required"),
        ("title", "  ", "empty"),
        ("title", "x" * 301, "limit is 300"),
        ("description", "x" * 5001, "limit is 5,000"),
        ("description", "a\x00b", "NUL"),
        ("description", "a\ud800", "surrogate"),
        ("levels", 11, "3 to 10"),
        ("titel", "x", "Did you mean 'title'?"),
        ("factors", [], "2 to 9"),
        ("factors.0.labels", ["a", "b"], "10 entries"),
        ("factors.0.meanings", "text", "list"),
        ("factors.0.weight", [3, 2, 1], "rising"),
        ("factors.0.weight", float("inf"), "number"),
        ("factors.0.weight", 10**400, "huge"),
        ("factors.0.weight", -1, "from 0"),
        ("groups.0.parent", "G0", "inside itself"),
        ("groups.0.parent", "G9", "No group"),
        ("groups.0.factor_weights", {"S": 1}, "O and D"),
        ("failure_modes", "FM1", "list"),
        ("failure_modes.0.group", "g1", "Did you mean 'G1'?"),
        ("failure_modes.0.share", float("nan"), "number"),
        ("experts.1.code", "E001", "already used by experts[0]"),
        ("experts.1.code", "x" * 41, "limit is 40"),
        ("experts.1.code", "a\nb", "one line"),
        ("experts.0.weight", True, "not true"),
        ("experts.0.expertise", 6, "1 to 5"),
        ("experts.0.importance", {"S": 3}, "O and D"),
        ("experts.0.pairwise", [{"more": "S", "less": "O", "times": 2}], "S with D and O with D"),
        ("experts.0.pairwise.0.times", 10, "1 to 9"),
        ("experts.0.best_worst.best_to_others", {}, "incomplete"),
        ("experts.0.best_worst.best", GONE, "required"),
        ("experts.0.ratings.FM99", {}, "No failure mode"),
        ("experts.0.ratings.FM3.X", {"level": 1}, "No factor"),
        ("experts.0.ratings.FM3. S", {"level": 1}, "twice"),
        (RATING, 7, "object"),
        (f"{RATING}.level", 11, "1 to 10"),
        (f"{RATING}.level", 0, "1 to 10"),
        (f"{RATING}.level", 6.5, "whole"),
        (f"{RATING}.level", True, "not true"),
        (f"{RATING}.level", "7", "not '7'"),
        (f"{RATING}.level", GONE, "required"),
        (f"{RATING}.confidence", "sure", "VL, L, M, H, VH"),
        (f"{RATING}.comment", "\x00", "NUL"),
        (f"{RATING}.coment", "x", "Did you mean 'comment'?"),
    ],
    ids=lambda value: ascii(value)[:40] if isinstance(value, str) else "",
)
def test_a_fault_is_refused_at_its_place(path, value, words):
    (problem,) = problems(changed(simulated(), path, value))
    assert problem.place == path.replace(".0", "[0]").replace(".1", "[1]")
    assert words in problem.message


@pytest.mark.parametrize(
    ("extra", "place"),
    [
        ({"evaluation_risk": {"S": 1.5}}, "evaluation_risk.S"),
        ({"incidents": {"last year": 1}}, "incidents.last year"),
        ({"incidents": {"2020": -1}}, "incidents.2020"),
        ({"incidents": dict.fromkeys(map(str, range(1, 300)), 1)}, "incidents"),
    ],
)
def test_the_rarer_inputs_are_checked_too(extra, place):
    document = blank(1)
    document["failure_modes"][0].update(extra)
    assert [problem.place for problem in problems(document)] == [f"failure_modes[0].{place}"]


def test_comparisons_are_asked_once():
    document = example("bus")
    first, second = (expert["best_worst"] for expert in document["experts"][:2])
    first["others_to_worst"]["S"] = {"importance": "AI"}
    second["worst"] = second["best"]
    assert [problem.message for problem in problems(document)] == [
        "S is compared with D once, under best_to_others.",
        "The most and the least important factor must differ.",
    ]


@pytest.mark.parametrize(
    ("parents", "words"), [("BA", "inside itself"), ("BCD-", "3 deep"), ("BCDEA", "3 deep")]
)
def test_groups_are_a_shallow_tree(parents, words):
    groups = [
        {"code": code, "name": code, "parent": p.strip("-")}
        for code, p in zip("ABCDE", parents, strict=False)
    ]
    assert words in problems({**blank(), "groups": groups})[0].message


def test_all_problems_come_at_once_up_to_a_cap():
    document = changed(changed(simulated(), "title", 5), f"{RATING}.level", 99)
    assert [problem.place for problem in problems(document)] == ["title", "experts[0].ratings.FM3.S.level"]
    found = problems({**simulated(modes=100), "levels": 3})
    assert (len(found), found[-1].message) == (
        limits.MAX_PROBLEMS + 1,
        "There are more problems. Mend these first.",
    )
    assert pickle.loads(pickle.dumps(engine.StudyError(found))).problems == found


@pytest.mark.parametrize(
    ("key", "entries", "words"),
    [
        ("factors", [None] * 10, "10 factors"),
        ("failure_modes", [None] * 2001, "2,001 failure modes"),
        ("experts", [None] * 501, "501 experts"),
        (
            "experts",
            [{"ratings": dict.fromkeys(range(2000), dict.fromkeys(range(9)))}] * 56,
            "1,008,000 ratings",
        ),
    ],
    ids=range(4),
)
def test_limits_are_checked_before_the_contents(key, entries, words):
    (problem,) = problems({**blank(), key: entries})
    assert words in problem.message


@pytest.mark.parametrize("document", [None, [], "text", {}, {"name": "something else"}])
def test_what_is_no_study_gets_one_message(document):
    assert len(problems(document)) == 1


def test_harmless_variations_are_mended_without_touching_the_original():
    clean, typed = example("bus"), example("bus")
    expert = typed["experts"][0]
    expert["ratings"][" FM1 "] = expert["ratings"].pop("FM1")
    expert["ratings"]["FM2"]["S"] = {"level": 7.0, "confidence": " vh", "comment": None}
    expert["best_worst"]["best_to_others"]["O"]["importance"] = "fi "
    expert.update(code=" E1", pairwise=[], importance={}, weight=None)
    typed.update(levels=10.0, settings={"method": "Z-WASPAS", "weighting": " Z-bwm"})
    typed["failure_modes"][0].update(code="FM1 ", group=" EXT")
    before = deepcopy(typed)
    assert json.dumps(engine.normalise_study(typed), sort_keys=True) == json.dumps(clean, sort_keys=True)
    assert engine.rank(typed) == engine.rank(clean)
    assert typed == before


def places(value, path=()):
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    for key in keys:
        yield (*path, key)
        yield from places(value[key], (*path, key))


@pytest.mark.filterwarnings("error")
def test_a_damaged_study_is_refused_clearly_or_ranks_finitely():
    junk = [
        None,
        True,
        0,
        -1,
        2,
        1e9,
        5e-324,
        1e308,
        "",
        "S",
        "FM1",
        "\ud800",
        [],
        [[]],
        [1, 2, 3],
        {},
        {"S": {}},
        {"\x00": 1},
    ]
    original = simulated(experts=2, modes=2)
    original["settings"] = {
        "method": "pofia-arc",
        "weighting": "given",
        "expert_weighting": "given",
        "lambda": 0.5,
    }
    original["groups"][1].update(parent="G0", factor_weights={"S": 1, "O": 2, "D": 3})
    original["failure_modes"][0].update(share=1, evaluation_risk={"S": 1}, acceptable_risk={"S": 0})
    original["failure_modes"][0]["incidents"] = {2020: 1, 2021: 4}
    generator, paths, ranked = random.Random(0), list(places(original)), 0
    for _ in range(700):
        document = target = deepcopy(original)
        *parents, last = generator.choice(paths)
        for key in parents:
            target = target[key]
        target[last] = generator.choice(junk)
        try:
            shown = json.dumps(engine.rank(document).to_dict(), allow_nan=False, ensure_ascii=False)
            ranked += 1
        except engine.StudyError as error:
            shown = str(error)
        assert b"\x00" not in shown.encode()
    assert 50 < ranked < 650
