import pytest

from engine.terms import usual_factor


@pytest.mark.parametrize(
    ("names", "code"),
    [
        ({"G": "Severity of the effect", "F": "Frequency"}, "G"),
        ({"X": "Severity of delay", "s": "Harm"}, "s"),
        ({"C": "Cost", "F": "Frequency"}, None),
    ],
)
def test_severity_is_found_by_its_code_and_else_by_its_name(names, code):
    assert usual_factor("S", names) == code
