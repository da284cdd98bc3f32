from surveys.rankings.words.methods import on_methods
from tests.rankings.cases import doubted, example_findings, findings_of, rated


def test_methods():
    assert on_methods(example_findings("bus"))[0] == "All 13 methods put “Personal readiness” (FM12) first."
    assert "differ on first place" in on_methods(example_findings("rail"))[0]


def test_ties_among_the_methods():
    first, none, tied = on_methods(findings_of(rated([*[(9, 9, 9)] * 12, (1, 1, 1)])))[:3]
    assert first.endswith("(FM3) and 9 more first, in a tie.")
    assert "No failure mode has a clear place" in none
    assert "not always clear of a tie" in tied
    said = on_methods(findings_of(doubted()))
    assert said[0].endswith("first, but 7 of them in a tie with others.")
    assert "5 of the 12 other methods" in said[1]
    assert said[2] == "Under 7 of them, all failure modes tie."
    assert on_methods(findings_of(rated([(5, 5, 5)] * 12))) == [
        "No method puts any failure mode ahead of another."
    ]
