import gzip
import re
from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils.html import escape

import engine
from surveys.questionnaires.answers import comments
from surveys.questionnaires.delphi.sealing import current_round
from surveys.rankings.charts import files
from surveys.rankings.launching import cancel, launch
from surveys.taxonomies import failure_modes
from tests import studies
from tests.rankings.cases import AWKWARD, EXAMPLES, ODD_TEXT, oddly_worded, rated

PAGES = ["run", "unranked", "weights", "sensitivity", "agreement", "methods", "working"]


def address(run, name="run", /, **query):
    return reverse(f"results:{name}", args=[run.project_id, run.pk], query=query)


def addresses(run):
    modes = [run.result["ranking"][0], run.result["ranking"][-1], *run.result["unranked"][:1]]
    return [address(run, name) for name in PAGES] + [
        address(run, "failure_mode", code=m["code"]) for m in modes
    ]


@pytest.fixture
def read(client_of, viewer):
    client = client_of(viewer)

    def text(url):
        response = client.get(url)
        assert response.status_code == 200, url
        return response.text

    return text


def assert_all_pages_read_well(read, run):
    for url in addresses(run):
        shown = re.sub(r"<script.*?</script>|<[^>]*>", " ", read(url), flags=re.S)
        assert not re.search(r"\bNone\b(?!:)|\bnan\b|%\(\w\w|\{\{", shown), url


def ranked_codes(page):
    table = page.split('<table class="ranking">')[1].split("</table>")[0]
    return re.findall(r'<span class="code">(.*?)</span>', table)


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_with_its_credit(name, make_project, ranked, read):
    study = studies.example(name)
    run = ranked(make_project(study))
    assert_all_pages_read_well(read, run)
    assert ranked_codes(read(address(run))) == [row["code"] for row in run.result["ranking"]]
    assert escape(study["description"]) in read(address(run))


@pytest.mark.parametrize("method", engine.METHODS)
def test_each_method_with_its_formula_and_source(method, answered_project, ranked, read):
    run = ranked(answered_project, method=method)
    assert_all_pages_read_well(read, run)
    working = unescape(read(address(run, "working")))
    assert engine.METHODS[method].formula in working
    assert engine.METHODS[method].source in working


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_studies(name, make_project, ranked, read):
    assert_all_pages_read_well(read, ranked(make_project(AWKWARD[name]())))


def test_users_text_stays_text_and_every_code_has_its_page(make_project, ranked, read):
    run = ranked(make_project(oddly_worded()))
    for url in addresses(run):
        assert not re.search("<[bi]>", read(url)), url
    links = {unescape(link) for link in re.findall(r'class="named" href="(.*?)"', read(address(run)))}
    assert len(links) == 3
    assert all(escape(ODD_TEXT) in read(link) for link in links)


def test_only_members_get_in_and_only_to_their_own_runs(
    answered_project, project, ranked, client_of, outsider, owner
):
    run = ranked(answered_project)
    for url in [*addresses(run), address(run, "chart_svg", name="scores")]:
        assert client_of(outsider).get(url).status_code == 404
    assert client_of(owner).get(reverse("results:run", args=[project.pk, run.pk])).status_code == 404
    assert client_of(owner).post(address(run)).status_code == 405


def test_a_viewer_sees_no_names_and_no_buttons_that_change_things(
    answered_project, ranked, read, client_of, analyst
):
    answered_project.experts.update(name="Expert A")
    current_round(answered_project).ratings.update(comment="Seen it")
    run = ranked(answered_project)
    for url in addresses(run):
        assert not re.search("Expert A|New run|Add an action", read(url)), url
    page = client_of(analyst).get(address(run, "failure_mode", code="FM1")).text
    assert reverse("actions:add", args=[run.project_id], query={"failure_mode": "FM1"}) in page


def test_a_run_that_is_not_done_shows_its_status(answered_project, owner, client_of):
    run = launch(current_round(answered_project), owner, {})
    status = reverse("runs:status", args=[run.project_id, run.pk])
    assert client_of(owner).get(address(run)).url == status
    cancel(run, owner)
    assert client_of(owner).get(address(run, "weights")).url == status


def test_later_edits_are_announced_and_change_nothing(answered_project, ranked, read, owner):
    run = ranked(answered_project)
    before = read(address(run))
    failure_modes.remove_failure_modes(
        answered_project, owner, answered_project.failure_modes.filter(code="FM1"), confirm=True
    )
    after = read(address(run))
    assert "since this run" not in before
    assert "since this run" in after
    assert ranked_codes(after) == ranked_codes(before)
    assert "Failure 1" in read(address(run, "failure_mode", code="FM1"))


def test_a_comment_hidden_after_the_run_is_not_shown(make_project, ranked, read, owner):
    study = rated([(9, 9, 9)], [(8, 8, 8)])
    for expert, comment in zip(study["experts"], ["Kept words", "Rude words"], strict=True):
        expert["ratings"]["FM1"]["S"]["comment"] = comment
    run = ranked(make_project(study))
    comments.set_hidden(run.round.ratings.get(comment="Rude words"), owner, True)
    page = read(address(run, "failure_mode", code="FM1"))
    assert "Kept words" in page
    assert "Rude words" not in page


def test_unknown_things(answered_project, ranked, client_of, viewer, read):
    run, client = ranked(answered_project), client_of(viewer)
    assert client.get(address(run, "failure_mode", code="no\0")).status_code == 404
    assert client.get(address(run, "chart_png", name="sweep", of="no")).status_code == 404
    assert "weight of Severity (S) changes" in read(address(run, "sensitivity", factor="no"))
    assert "weight of Detection (D) changes" in read(address(run, "sensitivity", factor="D"))
    assert len(ranked_codes(read(address(run, page="x")))) == 6


def test_a_long_ranking_is_paged_and_can_be_searched(make_project, ranked, read):
    run = ranked(make_project(studies.simulated(failure_modes=120)))
    pages = [ranked_codes(read(address(run, page=number))) for number in (1, 2, 3)]
    assert [len(page) for page in pages] == [50, 50, 20]
    assert [code for page in pages for code in page] == [row["code"] for row in run.result["ranking"]]
    assert ranked_codes(read(address(run, q=" FAILURE 120"))) == ["FM120"]
    assert "No ranked failure mode matches" in read(address(run, q="nothing"))
    for name in ("methods", "working"):
        shown = re.findall(r'<span class="code">(.*?)</span>', read(address(run, name, page=3)))
        assert set(shown) == set(pages[2])


def test_queries_do_not_grow_with_the_study_and_never_load_the_frozen_one(make_project, ranked, read):
    def queries(size):
        urls = addresses(ranked(make_project(studies.simulated(failure_modes=size, experts=size))))
        with CaptureQueriesContext(connection) as captured:
            for url in urls:
                read(url)
        return [query["sql"] for query in captured]

    small, large = queries(2), queries(12)
    assert len(small) == len(large)
    assert not any("packed_study" in query for query in large)


@pytest.mark.parametrize(("kind", "start"), [("svg", b"<svg"), ("png", b"\x89PNG")])
def test_a_chart_downloads(kind, start, answered_project, ranked, client_of, viewer):
    run = ranked(answered_project)
    response = client_of(viewer).get(address(run, f"chart_{kind}", name="sweep", of="O"))
    assert response.content.startswith(start)
    assert response["Content-Type"] == files.MEDIA_TYPES[kind]
    assert response["Content-Disposition"] == f'attachment; filename="run-1-sweep-o.{kind}"'


def test_the_bundle_is_compressed_and_cached(client_of, viewer):
    client, url = client_of(viewer), reverse("results:bundle")
    packed, plain = client.get(url, headers={"Accept-Encoding": "gzip"}), client.get(url)
    assert gzip.decompress(packed.content) == plain.content
    assert b"vegaEmbed" in plain.content
    assert "immutable" in packed["Cache-Control"]


def test_a_long_ranking_can_be_printed_whole_and_says_when_it_is_not(read, make_project, ranked):
    run = ranked(make_project(studies.simulated(failure_modes=60, experts=1)))
    part, whole = read(address(run)), read(address(run, all=1))
    assert "lists only 50 of the 60" in part
    assert "lists only" not in whole
    assert [text.count('<th scope="row" class="name">') for text in (part, whole)] == [50, 60]


def test_weights_that_no_failure_mode_uses_are_not_shown(read, make_project, ranked):
    text = read(address(ranked(make_project(studies.example("rail"))), "weights"))
    assert "Groups with their own weights" in text
    assert "counts in the score" not in text


@pytest.mark.parametrize(("method", "lowers"), [("z-waspas", True), ("pofia", False)])
def test_only_a_method_that_lowers_unsure_ratings_says_so(read, answered_project, ranked, method, lowers):
    text = read(address(ranked(answered_project, method=method), "working"))
    assert ("Lower unsure ratings" in text) is lowers
