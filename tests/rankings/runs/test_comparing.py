import pytest
from django.urls import reverse
from scipy.stats import spearmanr

from surveys.common import jobs
from surveys.questionnaires.models import Rating
from surveys.rankings.charts.marks import label, mark
from surveys.rankings.findings import Findings
from surveys.rankings.models import Run
from surveys.rankings.runs.comparing import Difference, compare
from surveys.rankings.runs.what_if import save_as_run


def page(client, project, **query):
    return client.get(reverse("runs:compare", args=[project.pk]), query)


def test_two_weightings_of_the_bus_study_swap_two_close_pairs(bus_project, ranked):
    comparison = compare(ranked(bus_project, weighting="given"), ranked(bus_project))
    moved = {move.code for move in comparison.moves if move.rank != move.rank_before}
    assert moved == {"FM2", "FM17", "FM5", "FM9"}
    assert comparison.settings == [Difference("weighting", "given", "z-bwm")]
    assert comparison.inputs == []


def test_changes_in_the_input_are_counted(answered_project, ranked):
    cell = Rating.objects.filter(failure_mode__code="FM1", factor__code="S")
    cell.update(level=5, confidence="H")
    first = ranked(answered_project)
    cell.filter(expert__code="E1").update(level=9)
    cell.filter(expert__code__in=["E2", "E3"]).update(confidence="L")
    answered_project.failure_modes.filter(code="FM2").update(retired=True)
    answered_project.failure_modes.filter(code="FM3").update(name="Reworded")
    answered_project.experts.filter(code="E4").update(weight=2)
    comparison = compare(first, ranked(answered_project))
    assert comparison.inputs == [
        "Failure modes only in the first: FM2.",
        "Failure modes that differ: FM3.",
        "Experts whose weights or weighting answers differ: E4.",
        "Ratings only in the first: 20.",
        "Ratings with another level: 1.",
        "Ratings with the same level, but more or less sure: 2.",
    ]
    assert (comparison.moves[-1].code, comparison.moves[-1].change) == ("FM2", "Not ranked")


def test_the_correlation_is_over_those_that_both_rank(bus_project, ranked):
    first = ranked(bus_project)
    bus_project.failure_modes.filter(code__in=["FM3", "FM7", "FM12"]).update(retired=True)
    comparison = compare(first, ranked(bus_project, method="rpn"))
    pairs = [(move.rank_before, move.rank) for move in comparison.moves if move.rank]
    assert comparison.spearman == pytest.approx(spearmanr(pairs).statistic)


def test_the_page_starts_with_the_two_latest_runs(bus_project, ranked, client_of, viewer):
    client, runs = client_of(viewer), [ranked(bus_project, method="rpn")]
    assert "needs two finished runs" in page(client, bus_project).text
    runs += [ranked(bus_project, weighting="given"), ranked(bus_project)]
    reply = page(client, bus_project)
    assert [reply.context["first"], reply.context["second"]] == runs[1:]
    assert "4 of the 20 failure modes change rank" in reply.text
    assert page(client, bus_project, second=runs[0].pk).context["first"] == runs[1]
    assert "the same ranking" in page(client, bus_project, first=runs[0].pk, second=runs[0].pk).text


def test_another_projects_run_is_not_found(bus_project, answered_project, ranked, client_of, owner):
    own, other = ranked(bus_project), ranked(answered_project)
    assert page(client_of(owner), bus_project, first=own.pk, second=other.pk).status_code == 404


def test_a_line_has_the_colour_of_its_group(bus_project, ranked, client_of, viewer):
    ranked(bus_project, method="rpn")
    findings = Findings(ranked(bus_project).result)
    points = page(client_of(viewer), bus_project).context["chart"].spec["data"]["values"]
    colours = {label(row): mark(findings, row)["colour"] for row in findings.ranking}
    assert [point["colour"] for point in points] == [colours[point["label"]] for point in points]


def test_a_what_if_differs_only_in_its_weights(answered_project, ranked, owner):
    run = ranked(answered_project)
    saved = save_as_run(run, owner, {"S": 1, "O": 2, "D": 3, "E": 4})
    jobs.run_waiting()
    inputs = compare(run, Run.objects.get(pk=saved.pk)).inputs
    assert inputs == ["Risk factors with other given weights: S, O, D and E."]
