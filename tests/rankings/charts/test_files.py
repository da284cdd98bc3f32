import gzip
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest

from surveys.rankings.charts import files, parts
from surveys.rankings.charts.chart import Chart


def named(name):
    return Chart(
        "", "Title", "Caption", parts.bars([{"label": name, "tip": "", "value": 1, "text": "1"}], "Score")
    )


def test_characters_that_xml_forbids_do_not_spoil_a_file():
    [svg] = files.render([named("a\x0bb 制动")], "svg")
    assert "a b 制动" in [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def test_a_long_name_is_cut_between_whole_characters():
    [svg] = files.render([named("一𠮷😀" * 40)], "svg")
    [label] = [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text") if "…" in text.text]
    assert len(label) > 6
    assert ("一𠮷😀" * 40).startswith(label.removesuffix("…"))


def test_a_spec_that_cannot_be_drawn_is_an_error():
    with pytest.raises(files.RenderError):
        files.render([Chart("", "Title", "", {"mark": "no such mark"})], "png")


@pytest.fixture
def orders(monkeypatch, settings, tmp_path):
    """What the renderer was asked for, with an empty data folder."""
    asked = []
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(files, "_ask_renderer", lambda order: asked.append(order) or [b"script"])
    return asked


def test_the_bundle_is_made_once_and_outlives_the_process(orders):
    with ThreadPoolExecutor(4) as pool:
        bundles = {future.result() for future in [pool.submit(files.bundle) for _ in range(4)]}
    files._stored_bundle.cache_clear()
    assert bundles == {files.bundle()}
    assert gzip.decompress(files.bundle()) == b"script"
    assert len(orders) == 1


def test_the_bundle_is_served_even_if_it_cannot_be_stored(orders, tmp_path):
    (tmp_path / "cache").write_text("a file where the folder should be")
    assert files.bundle() == files.bundle()
    assert len(orders) == 1
