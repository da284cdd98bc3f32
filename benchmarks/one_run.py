"""One run from the database to its stored result, in a process of its own. whole_run.py calls this."""

import json
import re
import time
from pathlib import Path

from surveys.projects.models import Project
from surveys.questionnaires.delphi.sealing import current_round
from surveys.rankings.execution import execute
from surveys.rankings.launching import launch


def measure(project_ids: list[int], draws: int, turns: int) -> None:
    """Prints the best times for each project, and the process's peak memory."""
    times: dict[int, list[tuple[float, float]]] = {project_id: [] for project_id in project_ids}
    for project_id in project_ids * turns:
        round_ = current_round(Project.objects.get(pk=project_id))
        started = time.perf_counter()
        run = launch(round_, None, {"draws": draws})
        launched = time.perf_counter()
        execute(run.pk)
        times[project_id].append((launched - started, time.perf_counter() - launched))
        run.refresh_from_db()
        assert run.result["analysis"]["bootstrap"]["draws"] == draws
    # Linux's own figure, since getrusage starts from the peak of the process that started this one.
    peak = re.findall(r"VmHWM:\s+(\d+) kB", Path("/proc/self/status").read_text())[0]
    print(json.dumps({"seconds": [min(each, key=sum) for each in times.values()], "bytes": 1024 * int(peak)}))
