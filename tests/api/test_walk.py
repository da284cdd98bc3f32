import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

from surveys.common import jobs
from surveys.projects import tokens

MANUAL = Path(__file__).parents[2] / "docs" / "api.md"


def test_the_manuals_walk_runs_as_it_stands(live_server, transactional_db, owner, tmp_path):
    if missing := [tool for tool in ("bash", "curl", "jq") if not shutil.which(tool)]:
        pytest.skip(f"not on PATH: {', '.join(missing)}")
    script = "".join(re.findall(r"```sh\n(.*?)```", MANUAL.read_text(), re.DOTALL))
    environment = os.environ | {"API": f"{live_server.url}/api/v1", "TOKEN": tokens.issue(owner, "Walk")[1]}
    stop = jobs.start()
    try:
        walk = subprocess.run(
            ["bash", "-euo", "pipefail", "-c", script],
            env=environment, cwd=tmp_path, capture_output=True, text=True, timeout=300,
        )  # fmt: skip
    finally:
        stop()
    assert walk.returncode == 0, walk.stdout + walk.stderr
    for expected in (
        "1 FADE",
        "Fix first: Brakes fade",
        "What if: LEAK",
        "Afterwards: LEAK",
        "Imported: Depot",
    ):
        assert expected in walk.stdout
    assert f"{live_server.url}/e/" in walk.stdout
    assert "FADE" in (tmp_path / "ranking.csv").read_text("utf-8-sig")
    assert all(zipfile.is_zipfile(tmp_path / name) for name in ("workbook.xlsx", "report.docx"))
