import pytest
from django.utils import timezone

from surveys.questionnaires.answers import answering
from surveys.questionnaires.answers.changes import Change
from tests.questionnaires.helpers import address, cell, field, level, stored


@pytest.fixture
def drawn(client, expert):
    """drawn() loads the first failure mode, and gives a function that posts that very form."""

    def draw(page=None):
        where = address(expert, "FM1")
        screen = (page or client.get(where)).context["screen"]
        form = {name: text for row in screen.rows for name, (text, _) in row.stored.items() if text}
        form = {name: text for name, text in form.items() if not name.endswith("confidence")}
        form |= {"round": 1, "levels": 10, "shown": screen.shown, "confidence": screen.confidence}
        return lambda given, go="skip": client.post(where, form | given | {"go": go})

    return draw


def test_an_old_form_does_not_resend_what_was_not_changed_on_it(project, expert, drawn):
    drawn()({field(project): "3", "confidence": "L"})
    stale = drawn()
    comment = Change("c", cell(project), "comment", "From another tab.")
    answering.save(expert, 1, [level(project, 8), comment, Change("c", cell(project), "confidence", "VH")])
    assert stale({field(project, factor="O"): "5", field(project, part="comment"): ""}).status_code == 302
    assert stored(expert) == {("FM1", "S"): (8, "VH", "From another tab."), ("FM1", "O"): (5, "L", "")}


def test_a_form_sent_again_asks_before_it_replaces_a_later_answer(project, expert, drawn):
    old = drawn()
    assert [old({field(project): "3"}).status_code for _ in range(2)] == [302, 302]
    drawn()({field(project): "8"})
    page = old({field(project): "3"})
    assert "You changed this somewhere else" in page.text
    assert page.context["screen"].rows[0].parts["value"] == "3"
    assert stored(expert)["FM1", "S"][0] == 8
    drawn(page)({field(project): "3"})
    assert stored(expert)["FM1", "S"][0] == 3


def test_a_comment_without_a_level_is_shown_again_and_the_rest_is_saved(project, expert, drawn):
    page = drawn()({field(project, part="comment"): "Depends on the route.", field(project, factor="O"): "2"})
    assert "Depends on the route.</textarea>" in page.text
    assert list(stored(expert)) == [("FM1", "O")]


def test_next_saves_and_stays_until_the_expert_says_how_sure(project, expert, drawn):
    page = drawn()({field(project, factor=code): "4" for code in "SODE"}, go="next")
    assert page.context["gaps"] == ["confidence"]
    page = drawn()({"confidence": "H", field(project, part="confidence"): "VL"}, go="next")
    assert page.url == address(expert, "FM3")
    assert [stored(expert)["FM1", code][1] for code in "SODE"] == ["VL", "H", "H", "H"]


def test_confidence_is_neither_asked_nor_stored_when_the_project_does_not_ask(project, expert, drawn):
    type(project).objects.update(ask_confidence=False)
    page = drawn()({field(project, factor=code): "4" for code in "SODE"} | {"confidence": "L"}, go="next")
    assert page.status_code == 302
    assert set(stored(expert).values()) == {(4, "", "")}


def test_refusals_are_in_plain_words(project, expert, drawn):
    post = drawn()
    assert "whole number from 1 to 10" in post({field(project): "12"}).text
    assert post({"shown": "[1]"}).status_code == 400
    project.failure_modes.filter(code="FM1").update(retired=True)
    assert "no longer asks" in post({field(project): "4"}).text
    project.rounds.update(closed_at=timezone.now())
    assert "Round 1 is closed" in post({field(project): "4"}).text
    assert stored(expert) == {}
