import csv
import io
import json
import os
import subprocess
import sys

import pytest

import engine
from fmeaweb.rank_command import main
from surveys.exchange.text_width import text_width
from tests import studies
from tests.exchange.files import WORKSHEETS


@pytest.fixture
def rank(tmp_path, capsys):
    """rank(study, text or path, *options) gives the exit code, the output and the errors."""

    def run(content, *options):
        path = content
        if isinstance(content, dict | str):
            path = tmp_path / "input"
            path.write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
        return main([str(path), *options]), *capsys.readouterr()

    return run


def test_json_is_the_engines_result_with_every_setting_passed_on(rank):
    settings = {"method": "z-waspas", "weighting": "given", "expert_weighting": "entropy"}
    settings |= {"confidence": "weight", "lambda": 0.25, "draws": 50, "seed": 3, "top": 2}
    options = [f"--{name.replace('_', '-')}={value}" for name, value in settings.items()]
    code, out, _ = rank(studies.example("bus"), "--format", "json", "--analyse", *options)
    assert (code, json.loads(out)) == (
        0,
        engine.rank(studies.example("bus"), settings, analyse=True).to_dict(),
    )


def test_as_published(rank):
    _, out, _ = rank(studies.example("transit"), "--method=pf-codas", "--as-published", "--format=json")
    assert json.loads(out)["settings"]["as_published"] is True


def test_the_table_with_the_analysis(rank):
    _, out, err = rank(studies.example("bus"), "--analyse", "--draws", "200")
    assert next(line for line in out.splitlines() if line.startswith("   1")).split()[1] == "FM12"
    assert "Likely rank" in out
    assert "Firmly in the top 5: FM12" in out
    assert err.startswith("warning: ")


def test_a_worksheet_says_what_was_assumed(rank):
    code, out, err = rank(WORKSHEETS / "company-form.xlsx", "--analyse", "--draws", "50")
    assert code == 0
    assert "Porosity (Damp sand)" in out
    assert "too small" in out
    assert "sheet “PFMEA”; header in row 6" in err
    assert "D=rating:S" in err


def test_wide_names_line_up_and_control_characters_do_nothing(rank):
    study = studies.simulated()
    for mode, name in zip(
        study["failure_modes"], ["制动失效" * 20, "e\u0301\x1b[2J\n\u202e", "Leak"], strict=True
    ):
        mode["name"] = name
    _, out, _ = rank(study)
    assert len({text_width(line) for line in out.splitlines()[4:9]}) == 1
    assert not {"\x1b", "\u202e"} & set(out)


def test_csv_guards_text_and_lists_the_unranked(rank):
    _, out, _ = rank("Failure mode,S,O\n=Leak,8,3\nJam,5,", "--format=csv", "--method=rpn")
    header, ranked, unranked = csv.reader(io.StringIO(out))
    assert header[:5] == ["Rank", "Code", "Failure mode", "Group", "Score"]
    assert ranked[:5] == ["1", "FM1", "'=Leak", "", "24.0"]
    assert (unranked[:3], len(unranked)) == (["", "FM2", "Jam"], len(header))


def test_corrections(rank):
    options = ["--header-row=1", "--levels=5", "--direction=S=low", "--range=D=0-100", "--word=O:often=4"]
    options += [f"--column={choice}" for choice in ("a=name", "B=rating:S", "C=rating:O", "D=rating:D")]
    _, out, _ = rank("w,x,y,z\nLeak,1,Often,50", "--format=json", *options)
    assert json.loads(out)["ranking"][0]["levels"] == {"S": 5, "O": 4, "D": 3}


def test_bad_cells_exit_2_until_skipped(rank):
    code, out, err = rank(WORKSHEETS / "bad-cells.xlsx")
    assert (code, out) == (2, "")
    assert all(part in err for part in ("B3", "B5", "--skip-bad-rows"))
    code, out, err = rank(WORKSHEETS / "bad-cells.xlsx", "--skip-bad-rows")
    assert (code, err.count("skipped: ")) == (0, 2)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (WORKSHEETS / "missing.csv", [], "Cannot read"),
        (WORKSHEETS, [], "Cannot read"),
        ('{"title": }', [], "line 1, column 11"),
        ("Leak\nJam", [], "nothing to rank"),
        ("Failure mode,Harm done\nLeak,3", [], "Columns not read: B “Harm done”."),
        ("Failure mode,S,O\nLeak,Very high,2\nJam,Low,3", [], "--word S:Low=N --word 'S:Very high=N'"),
        ("Failure mode,S,O\nLeak,40,2\nJam,15,3", [], "Add --range S=LOW-HIGH"),
        ("Failure mode,S,O\nLeak,4.4,2\nJam,1.5,3", [], "Add --range 1-5."),
        (studies.simulated(), ["--weighting=ahp"], "ahp cannot be used"),
        (studies.simulated(), ["--lambda=nan"], "lambda"),
        (studies.simulated(), ["--method=best"], "invalid choice"),
        (studies.simulated(), ["--levels=5"], "do not apply"),
        (WORKSHEETS / "amdec.xlsx", ["--direction=G=low"], "The factors are S, O, D"),
        (WORKSHEETS / "amdec.xlsx", ["--range=wide"], "D=0-100"),
    ],
)
def test_bad_input_exits_2(rank, content, options, message):
    code, out, err = rank(content, *options)
    assert (code, out) == (2, "")
    assert message in err


def test_standard_input_an_ascii_terminal_and_no_data_folder(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "fmeaweb", "rank", "-"],
        input="Failure mode,S,O\nDéchirure,8,3".encode(),
        env=os.environ | {"PYTHONIOENCODING": "ascii", "FMEAWEB_DATA_DIR": str(tmp_path / "data")},
        capture_output=True,
        check=True,
    )
    assert b"D?chirure" in done.stdout
    assert not (tmp_path / "data").exists()
