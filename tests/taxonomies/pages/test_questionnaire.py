import re

import pytest

from surveys.taxonomies.catalogue import example_study
from surveys.taxonomies.options import change_options
from tests.taxonomies.pages.forms import address, send


@pytest.mark.parametrize(
    "name", ["questionnaire", "inputs", "group_weights_list", "failure_mode_inputs_list"]
)
def test_a_viewer_reads_without_controls(bus_project, client_of, viewer, name):
    page = client_of(viewer).get(address(name, bus_project))
    assert page.status_code == 200
    assert not re.search('<(button|textarea|select|input type="(?!hidden))', page.text.split("<main")[1])


@pytest.mark.parametrize("key", ["bus", "rail"])
def test_saving_any_form_untouched_changes_nothing(make_project, browser, valid, key):
    project = make_project(example_study(key))
    before, mode = valid(project), project.failure_modes.first()
    for url in (
        address("questionnaire", project),
        address("edit_factor", project, project.factors.first()),
        address("edit_failure_mode", project, mode),
        address("edit_group", project, mode.group),
        address("inputs", project),
        address("group_weights", project, mode.group),
        address("failure_mode_inputs", project, mode),
    ):
        assert send(browser, browser.get(url)).redirect_chain, url
    assert (valid(project), project.events.count()) == (before, 1)


def test_each_weighting_question_says_what_it_costs(project, browser):
    text = browser.get(address("questionnaire", project)).text
    assert re.search("then 5 comparisons.*6 comparisons.*4 grades", text, re.DOTALL)


def test_options_leave_a_colleagues_change_alone(project, browser, owner):
    page = browser.get(address("questionnaire", project))
    change_options(project, owner, weighting_question="none", ask_confidence=False, levels=5)
    send(browser, page, welcome_message="Thank you.")
    project.refresh_from_db()
    assert (project.weighting_question, project.ask_confidence, project.levels) == ("none", False, 5)
    assert project.welcome_message == "Thank you."


def test_a_change_of_question_is_saved_once_confirmed(answered_project, browser):
    asked = send(
        browser, browser.get(address("questionnaire", answered_project)), weighting_question="pairwise"
    )
    assert "Not saved yet" in asked.text
    send(browser, asked, confirm="yes")
    answered_project.refresh_from_db()
    assert answered_project.weighting_question == "pairwise"


def test_two_analysts_can_edit_different_levels_of_one_factor(project, browser):
    url = address("edit_factor", project, project.factors.first())
    mine, theirs = browser.get(url), browser.get(url)
    send(browser, theirs, label_1="Theirs")
    send(browser, mine, label_2="Mine")
    assert project.factors.first().labels[:3] == ["Theirs", "Mine", "Minor"]


def test_levels_typed_for_another_scale_are_not_saved(project, browser, owner):
    page = browser.get(address("edit_factor", project, project.factors.first()))
    change_options(project, owner, levels=5)
    assert "number of levels was changed" in send(browser, page, label_5="Middling").text
    assert project.factors.first().labels[-1] == "Catastrophic"


def test_a_standard_factor_can_be_added_again(project, browser):
    browser.post(address("remove_factor", project, project.factors.get(code="D")))
    assert "?standard=D" in browser.get(address("add_factor", project)).text
    send(browser, browser.get(address("add_factor", project), {"standard": "D"}))
    assert project.factors.get(code="D").labels[-1] == "Almost impossible"


def test_removing_and_restoring_an_answered_factor_both_ask_first(answered_project, browser):
    factor = answered_project.factors.first()
    for name, retired in (("remove_factor", True), ("restore_factor", False)):
        asked = browser.post(address(name, answered_project, factor))
        assert answered_project.factors.first().retired != retired
        send(browser, asked)
        assert answered_project.factors.first().retired == retired


def test_given_weights_as_numbers_and_triangles(project, browser, valid):
    ids = [factor.pk for factor in project.factors.all()]
    typed = {f"middle_{pk}": "2" for pk in ids}
    refused = send(browser, browser.get(address("inputs", project)), **typed, **{f"low_{ids[0]}": "3"})
    assert "Give a weight between" in refused.text
    send(browser, refused, **{f"low_{ids[0]}": "1"})
    assert [factor["weight"] for factor in valid(project)["factors"]] == [[1, 2, 2], 2, 2, 2]


def test_a_failure_modes_inputs(project, browser, valid):
    page = browser.get(address("failure_mode_inputs", project, project.failure_modes.first()))
    assert "Line 2 is not" in send(browser, page, incidents="2023: 1\n2024: 1.5").text
    assert "2023 is given twice" in send(browser, page, incidents="2023: 1\n2023: 2").text

    risk = {f"acceptable_risk_{project.factors.first().pk}": "0"}
    after = send(browser, page, share="0.4", incidents="2023\t1\r\n\r\n2024: 0", next="yes", **risk)
    entry = valid(project)["failure_modes"][0]
    assert (entry["share"], entry["acceptable_risk"]) == (0.4, {"S": 0})
    assert entry["incidents"] == {"2023": 1, "2024": 0}
    assert after.context["item"].code == "FM3"
