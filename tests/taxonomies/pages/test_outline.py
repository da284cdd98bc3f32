import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from surveys.taxonomies import failure_modes, ordering, outline
from tests import studies
from tests.taxonomies.pages.forms import address, send


def listed(page):
    return re.findall(r'<p><span class="code">(.*?)</span>', page.text)


def test_the_list_is_in_the_questionnaires_order_and_a_viewer_gets_no_controls(
    answered_project, client_of, viewer, valid
):
    page = client_of(viewer).get(address("failure_modes", answered_project))
    assert listed(page) == [mode["code"] for mode in outline.in_order(valid(answered_project))]
    assert not re.search("<(form|button|input)", page.text.split("<main")[1])


def test_a_viewer_cannot_edit(project, client_of, viewer):
    mode = project.failure_modes.first()
    assert client_of(viewer).get(address("edit_failure_mode", project, mode)).status_code == 403
    assert client_of(viewer).post(address("selected", project), {"modes": mode.pk}).status_code == 403


def test_queries_do_not_grow_with_the_list(make_project, browser, owner):
    def queries(size):
        project = make_project(studies.simulated(size, answered=False))
        ordering.renumber(project)
        mode = project.failure_modes.first()
        with CaptureQueriesContext(connection) as captured:
            browser.post(address("move", project), {"move": f"down:failuremode-{mode.pk}"}, follow=True)
            send(browser, browser.get(address("edit_failure_mode", project, mode)), name="New")
            send(browser, browser.get(address("add_failure_mode", project)), name="New", group=mode.group_id)
        return len(captured)

    assert queries(10) == queries(1000)


def test_after_an_edit_the_page_that_holds_the_row_is_shown(make_project, browser):
    project = make_project(studies.simulated(300, answered=False))
    mode = project.failure_modes.get(code="FM1")
    page = send(browser, browser.get(address("edit_failure_mode", project, mode)), place="120")
    assert (page.context["page"].number, listed(page).index("FM1")) == (2, 20)


def test_finding_by_name_or_by_group(answered_project, browser):
    url = address("failure_modes", answered_project)
    assert listed(browser.get(url, {"q": "failure 5"})) == ["FM5"]
    assert listed(browser.get(url, {"q": "depot"})) == ["FM2", "FM4", "FM6"]


@pytest.mark.parametrize(
    ("pasted", "added"),
    [
        ("- Hose\r\n\r\n2. Pad\r\n•\tDisc\r\nhose", [("Hose", ""), ("Pad", ""), ("Disc", "")]),
        ('Hose\t"Leaks\r\nat the clip"\r\nPad\t\t', [("Hose", "Leaks\nat the clip"), ("Pad", "")]),
        ('"Soft" pedal\tSinks\n2.5 mm crack', [('"Soft" pedal', "Sinks"), ("2.5 mm crack", "")]),
    ],
)
def test_a_pasted_list_is_added_once(project, browser, pasted, added):
    form = browser.get(address("paste_failure_modes", project))
    send(browser, form, names=pasted)
    assert "Left out as repeats" in send(browser, form, names=pasted).text
    assert list(project.failure_modes.filter(group=None).values_list("name", "description")) == added


@pytest.mark.parametrize("bad", ["x" * 301, "a\tb\tc", "\tno name"])
def test_a_bad_line_is_named_and_the_paste_is_kept(project, browser, bad):
    page = send(browser, browser.get(address("paste_failure_modes", project)), names=f"Hose\n{bad}")
    assert "ine 2 " in page.text
    assert bad in page.text
    assert project.failure_modes.count() == 3


def test_two_analysts_keep_each_others_fields_and_are_told_of_a_clash(project, browser, client_of, owner):
    mode = project.failure_modes.first()
    failure_modes.change_failure_mode(mode, owner, name="Two\nlines", cause="Wear\nand tear")
    url, colleague = address("edit_failure_mode", project, mode), client_of(owner)
    mine = browser.get(url)
    send(colleague, colleague.get(url), cause="Rust", effect="Theirs", group="")

    clash = send(browser, mine, description="Mine", effect="Also mine")
    assert "Someone changed this to “Theirs”" in clash.text
    send(browser, clash)
    mode.refresh_from_db()
    assert (mode.name, mode.cause, mode.group) == ("Two\nlines", "Rust", None)
    assert (mode.description, mode.effect) == ("Mine", "Also mine")


@pytest.mark.parametrize(("choice", "ratings"), [("yes", 20), ("replace", 0)])
def test_rewording_what_was_rated_puts_the_choice(answered_project, browser, choice, ratings):
    url = address("edit_failure_mode", answered_project, answered_project.failure_modes.first())
    asked = send(browser, send(browser, browser.get(url), name="<b>New</b>"))
    assert "It is a different thing" in asked.text

    assert "<b>New" not in send(browser, asked, confirm=choice).text
    assert answered_project.failure_modes.get(name="<b>New</b>").ratings.count() == ratings


def test_removing_and_restoring(answered_project, browser):
    mode = answered_project.failure_modes.first()
    page = browser.post(address("selected", answered_project), {"modes": mode.pk, "remove": ""}, follow=True)
    assert "FM1" not in listed(page)
    assert listed(browser.get(address("retired", answered_project))) == ["FM1"]
    assert "FM1" in listed(browser.post(address("restore_failure_mode", answered_project, mode), follow=True))


def test_deleting_a_group_asks_first(project, browser):
    asked = browser.post(address("remove_group", project, project.groups.first()))
    assert project.groups.count() == 2
    assert listed(send(browser, asked)) == ["FM2", "FM1", "FM3"]
    assert project.groups.count() == 1


def test_ids_of_another_project_are_refused(project, answered_project, browser):
    foreign, own = answered_project.failure_modes.first(), project.failure_modes.first()
    for key in (f"failuremode-{foreign.pk}", f"group-{foreign.group_id}", "group-²", "group-" + "9" * 30):
        assert browser.post(address("move", project), {"move": f"down:{key}"}).status_code == 404
    browser.post(address("selected", project), {"modes": foreign.pk, "remove": ""})
    browser.post(address("selected", project), {"modes": own.pk, "group": foreign.group_id})
    assert answered_project.failure_modes.active().filter(group=foreign.group).count() == 3
    assert foreign.group.failure_modes.count() == 3
