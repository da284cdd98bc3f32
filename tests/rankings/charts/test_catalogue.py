from pathlib import Path
from xml.etree import ElementTree

import pytest

from surveys.rankings.charts import catalogue, files
from surveys.rankings.charts.chart import ACCENT, INK, LINE, MUTED, PALETTE, PAPER
from tests import studies
from tests.rankings.cases import AWKWARD, ODD_TEXT, example_findings, findings_of, nested, rated


def every_chart(findings):
    code = findings.ranking[0]["code"]
    subjects = {"groups": "1", "sweep": next(iter(findings.factors)), "parts": code, "answers": code}
    keys = [*catalogue.CHARTS, *catalogue.CHARTS_OF_A_SUBJECT]
    return [chart for key in keys if (chart := catalogue.chart(findings, key, subjects.get(key, "")))]


def rows(chart):
    return chart.spec["data"]["values"]


def texts(svg):
    return [element.text or "" for element in ElementTree.fromstring(svg).findall(".//{*}text")]


def test_every_chart_has_its_words_and_table_and_finds_itself_again():
    findings = findings_of(nested())
    charts = every_chart(findings)
    assert len(charts) == len(catalogue.CHARTS) + len(catalogue.CHARTS_OF_A_SUBJECT)
    for chart in charts:
        assert all([chart.title, chart.caption, chart.table.rows])
        assert catalogue.chart(findings, chart.key, chart.subject) == chart


def test_every_chart_of_an_awkward_study_renders_with_its_names_as_text():
    names = ["odd text", "one failure mode", "all tied"]
    drawn = [(name, chart) for name in names for chart in every_chart(findings_of(AWKWARD[name]()))]
    for (name, chart), svg in zip(drawn, files.render([chart for _, chart in drawn], "svg"), strict=True):
        labels = texts(svg)
        assert any(label[:8] == chart.title[:8] for label in labels), (name, chart.key)
        assert b"NaN" not in svg, (name, chart.key)
        assert not ElementTree.fromstring(svg).findall(".//{*}b")
        if name == "odd text" and chart.key != "correlations":
            assert any(ODD_TEXT[:15] in label for label in labels), chart.key


def test_a_group_has_one_colour_on_every_chart():
    pairs = {
        (row["group"], row["colour"])
        for chart in every_chart(example_findings("bus"))
        for row in rows(chart)
        if "group" in row
    }
    assert len(pairs) == len(dict(pairs)) == len({colour for _, colour in pairs}) == 5


def test_more_groups_than_colours_get_none():
    assert not any("colour" in row for row in rows(catalogue.chart(example_findings("transit"), "scores")))


def test_the_style_sheet_knows_the_charts_colours():
    sheet = (Path(files.__file__).parents[1] / "static/rankings/results.css").read_text("utf-8")
    assert all(f'="{colour}"]' in sheet for colour in (INK, MUTED, LINE, ACCENT, PAPER))
    assert all(f".colour-{at} {{ --group: {colour}; }}" in sheet for at, colour in enumerate(PALETTE))


def test_a_large_study_shows_its_first_rows_and_says_so():
    for chart in every_chart(findings_of(studies.simulated(failure_modes=150, experts=5))):
        assert len({row["label"] for row in rows(chart)}) <= 100
        if chart.table.columns[1].heading == "Failure mode":
            assert "of 150 are shown" in chart.caption, chart.key


def test_a_sweep_passes_through_the_runs_own_ranks():
    findings = example_findings("bus")
    weight = findings.result["weights"]["O"]["crisp"]
    points = rows(catalogue.chart(findings, "sweep", "O"))
    assert [point["rank"] for point in points if point["x"] == weight][:8] == list(range(1, 9))


def test_a_sweep_shows_a_low_failure_mode_that_would_come_first():
    findings = findings_of(rated([(6, level, 9) for level in range(10, 1, -1)] + [(10, 1, 1)]))
    assert findings.row("FM10")["rank"] == 10
    assert ("FM10 Failure 10", 1) in [
        (row["label"], row["rank"]) for row in rows(catalogue.chart(findings, "sweep", "S"))
    ]


def test_the_risk_map_falls_back_on_the_heaviest_factors():
    study = rated([(9, 2, 4), (3, 5, 7)], factors="ABC")
    for factor, weight in zip(study["factors"], [2, 1, 3], strict=True):
        factor["weight"] = weight
    chart = catalogue.chart(findings_of(study), "risk-map")
    assert chart.title == "Factor C against Factor A"
    assert {(row["x"], row["y"]) for row in rows(chart)} == {(9, 4), (3, 7)}


@pytest.mark.parametrize(("key", "subject"), [("no", ""), ("sweep", "no"), ("groups", "9"), ("parts", "no")])
def test_an_unknown_chart(key, subject):
    assert catalogue.chart(example_findings("bus"), key, subject) is None
