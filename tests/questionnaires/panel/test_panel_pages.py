import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from surveys.common import jobs
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.panel.links import qr_image
from surveys.questionnaires.recruiting import experts, leaving
from tests import studies

MARKUP = "<img src=x>Expert Zed"


@pytest.fixture(autouse=True)
def with_mail(settings):
    settings.MAIL_ENABLED = True


@pytest.fixture
def expert(answered_project, owner):
    """One who has a name, an address, a failed mail, a comment and a proposal."""
    expert, round_ = answered_project.experts.first(), current_round(answered_project)
    experts.edit_expert(expert, owner, name=MARKUP, email="zed@example.net")
    round_.invitations.create(expert=expert, status="failed", error=f"550 zed@example.net {MARKUP}")
    expert.ratings.filter(factor__code="S").update(comment="<img src=x>Seen twice")
    round_.proposals.create(expert=expert, name="<img src=x>Worn tyres")
    return expert


@pytest.mark.parametrize("page", ["panel", "progress"])
def test_the_queries_do_not_grow_with_the_study(make_project, client_of, owner, page):
    def queries(failure_modes, panel):
        project = make_project(studies.simulated(failure_modes, panel))
        round_ = current_round(project)
        for expert in project.experts.all():
            round_.invitations.create(expert=expert, status="sent")
        project.experts.first().groups.set(project.groups.all()[:1])
        client = client_of(owner)
        with CaptureQueriesContext(connection) as captured:
            response = client.get(reverse(f"panel:{page}", args=[project.pk]))
        assert f"{4 * failure_modes + 7} of {4 * failure_modes + 7}" in response.text
        return len(captured)

    assert queries(10, 2) == queries(1000, 2) == queries(10, 50)


def test_viewers_see_codes_only(visit, answered_project, expert, viewer, owner):
    removed = answered_project.experts.last()
    experts.edit_expert(removed, owner, name="Expert Y")
    rounds.close_round(current_round(answered_project), owner)
    leaving.remove_expert(removed, owner)
    private = ("Expert Zed", "Expert Y", expert.email, expert.token)
    assert all(text in visit(answered_project, "panel").text for text in private)
    for page in ("panel", "progress", "rounds", "comments", "proposals"):
        response = visit(answered_project, page, user=viewer)
        assert response.status_code == 200
        assert [text for text in private if text in response.text] == []
    for page in (["links"], ["qr_codes"], ["invite"], ["expert", expert.pk], ["answers", expert.pk]):
        assert visit(answered_project, *page, user=viewer).status_code == 403


def test_markup_stays_text(visit, answered_project, expert, owner):
    pages = [[name] for name in ("panel", "progress", "links", "qr_codes", "comments", "proposals")]
    pages += [[name, expert.pk] for name in ("expert", "answers", "remove", "erase")]
    for page in pages:
        text = visit(answered_project, *page, user=owner).text
        assert "&lt;img src=x&gt;" in text, page
        assert "<img src=x>" not in text, page


def test_another_projects_rows_are_not_found(visit, project, expert, owner):
    for name in ("expert", "remove", "erase", "revoke", "reissue", "invite_one"):
        assert visit(project, name, expert.pk, user=owner, post={}).status_code == 404
    assert visit(project, "answers", expert.pk).status_code == 404
    assert visit(project, "hide_comment", expert.ratings.first().pk, post={}).status_code == 404
    for name in ("accept", "decline"):
        assert visit(project, name, expert.proposals.get().pk, post={}).status_code == 404


def test_adding_one_expert(visit, project):
    assert "is not an email address" in visit(project, "panel", post={"name": "A", "email": "a@b"}).text
    page = visit(project, "panel", post={"name": "Expert C"})
    assert f"http://testserver/e/{project.experts.get(name='Expert C').token}/" in page.text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac_roman"])
def test_uploading_a_list(visit, project, encoding):
    text = "Nom;Courriel\r\nExperte Générale;a@example.org\r\n;a@example.org\r\n"
    page = visit(project, "add_list", post={"file": SimpleUploadedFile("panel.csv", text.encode(encoding))})
    assert project.experts.get(email="a@example.org").name == "Experte Générale"
    assert "Left out 1 who is already on the panel or in the list (line 3)" in page.text
    assert ("is not UTF-8" in page.text) == ("utf" not in encoding)


def test_a_line_that_may_be_a_title_is_pointed_out(visit, project):
    page = visit(project, "add_list", post={"people": "Our panel\nExpert A, a@example.org"})
    assert "There is no address on line 1." in page.text


def test_a_refused_file_comes_back_in_the_box(visit, project):
    upload = SimpleUploadedFile("panel.csv", b"Expert A,a@example.org\nExpert B,b@example")
    page = visit(project, "add_list", post={"file": upload})
    assert "Line 2: “b@example” is not an email address." in page.text
    assert "Expert B,b@example</textarea>" in page.text
    assert project.experts.count() == 2


@pytest.mark.parametrize(
    ("data", "problem"),
    [
        (b"PK\x03\x04\x14", "save it as CSV"),
        (b"a" * 2_000_001, "larger than 2 MB"),
        (bytes(range(256)), "as text"),
    ],
    ids=["workbook", "large", "binary"],
)
def test_a_file_that_is_no_list(visit, project, data, problem):
    assert problem in visit(project, "add_list", post={"file": SimpleUploadedFile("panel", data)}).text


def test_all_links_are_safe_to_paste_and_leave_out_revoked_ones(visit, project, owner):
    expert = experts.add_expert(project, owner, "=1+1")
    experts.revoke_link(project.experts.first(), owner)
    link = f"http://testserver/e/{expert.token}/"
    assert visit(project, "links").context["text"].splitlines()[1:] == [f"E3\t'=1+1\t\t{link}"]
    assert visit(project, "qr_codes").context["cards"][1:] == [(expert, qr_image(link))]
    experts.edit_expert(expert, owner, name='"=1+1"')
    assert 'E3\t"""=1+1"""\t' in visit(project, "links").context["text"]


def test_the_message_is_previewed_and_then_sent(visit, project, owner, mailoutbox):
    expert = experts.add_expert(project, owner, "Expert C", "c@example.org")
    preview = visit(project, "invite", post={"message": "By Friday, please."}).context["example"]
    jobs.run_waiting()
    assert mailoutbox == []
    assert (
        "Waiting to be sent"
        in visit(project, "invite", post={"message": "By Friday, please.", "send": ""}).text
    )
    jobs.run_waiting()
    assert [mail.body for mail in mailoutbox] == [preview.body]
    assert f"By Friday, please.\n\nYour link:\nhttp://testserver/e/{expert.token}/\n" in preview.body
    assert "Invitation sent" in visit(project, "progress").text
    visit(project, "remind", post={})
    jobs.run_waiting()
    assert "Reminder sent" in visit(project, "progress").text


def test_giving_an_expert_only_some_groups(visit, answered_project):
    expert, group = answered_project.experts.first(), answered_project.groups.first()
    page = visit(
        answered_project, "expert", expert.pk, post={"groups": [group.pk], "weight": 2, "expertise": 5}
    )
    assert "19 of 19" in page.text
    assert answered_project.experts.values_list("weight", "expertise").first() == (2, 5)
    assert expert.ratings.count() == 24


def test_reading_an_experts_answers(visit, answered_project, expert, owner):
    second = rounds.open_next_round(current_round(answered_project), owner)
    second.ratings.filter(expert=expert, factor__code="O").update(level=None, carried=False)
    now, before = (visit(answered_project, "answers", expert.pk, query=q).text for q in ({}, {"round": 1}))
    assert (now.count("t judge"), now.count("carried over")) == (6, 18)
    assert (before.count("t judge"), before.count("carried over")) == (0, 0)
    assert "Severity matters most, and Expected cost least." in before
    assert visit(answered_project, "answers", expert.pk, query={"round": "x"}).status_code == 404


def test_removal_needs_the_page_that_showed_the_warning(visit, answered_project, expert):
    assert 'name="confirm"' in visit(answered_project, "remove", expert.pk, post={}).text
    assert answered_project.experts.count() == 5
    visit(answered_project, "remove", expert.pk, post={"confirm": "1"})
    assert answered_project.experts.count() == 4


def test_only_an_owner_erases_even_in_an_archived_project(visit, answered_project, expert, owner):
    assert visit(answered_project, "erase", expert.pk, post={}).status_code == 403
    answered_project.archived_at = answered_project.created_at
    answered_project.save()
    page = visit(answered_project, "erase", expert.pk, user=owner, post={})
    assert "Erased the personal details of expert E1." in page.text
    assert "zed@example.net" not in page.text
