"""Experts answering all at once, against a bare Django view. All data is simulated, all traffic on loopback.

python -m benchmarks.load
"""

import argparse
import statistics
import time
from contextlib import closing

from benchmarks import stage
from tests import studies
from tests.services.panel import Panel
from tests.services.processes import wait_for
from tests.services.site import Site

EXPERTS = {"postgres": 200, "sqlite": 50}
TURNS = 3
QUEUED_RUNS = 8


class BarePanel(Panel):
    def path_of(self, expert_id: int) -> str:
        return f"/{self.site.round_id}/{expert_id}/"


def bare_twin(site: Site, project_id: int) -> Site:
    """The bare view, on the same database and the same kind of server."""
    ours = {
        name: site.env[name] for name in ("FMEAWEB_DATA_DIR", "DATABASE_URL", "REDIS_URL") if name in site.env
    }
    twin = Site(site.folder / "bare", **ours, DJANGO_SETTINGS_MODULE="benchmarks.bare")
    twin.data = site.data
    ((twin.round_id,),) = site.sql(f"SELECT id FROM questionnaires_round WHERE project_id = {project_id}")
    return twin


def answer_for(seconds: float, panel: Panel) -> Panel:
    with closing(panel):
        time.sleep(seconds)
    return panel


def rate(panels: list[Panel]) -> float:
    return sum(len(panel.seconds) for panel in panels) / sum(panel.elapsed for panel in panels)


def report(label: str, panels: list[Panel], share: str = "") -> int:
    """Prints the row, and gives the number of errors and lost answers."""
    percentiles = statistics.quantiles([each for panel in panels for each in panel.seconds], n=100)
    errors, lost = sum(len(panel.failures) for panel in panels), sum(len(panel.lost()) for panel in panels)
    times = [f"{1000 * percentiles[n - 1]:,.0f} ms" for n in (50, 95)]
    stage.print_row(label, f"{rate(panels):,.0f}", share, *times, errors, lost)
    return errors + lost


def answering(database: str, seconds: float) -> int:
    label = f"{stage.DATABASES[database]}, {EXPERTS[database]} experts"
    unanswered = studies.simulated(failure_modes=200, experts=EXPERTS[database], answered=False)
    with stage.installed_site(database) as site:
        stage.start(site)
        ours, theirs, beside_a_run = (site.add_project(unanswered) for _ in range(3))
        Panel(site, theirs).close()  # gives the experts' consent, and warms the server up
        with closing(bare_twin(site, theirs)) as twin:
            twin.gunicorn() if database == "postgres" else twin.serve()
            answer_for(1, BarePanel(twin, theirs))
            answer_for(1, Panel(site, ours))
            bare, product = [], []
            for _ in range(TURNS):  # by turns, so that other work on the machine falls on both
                bare.append(answer_for(seconds, BarePanel(twin, theirs)))
                product.append(answer_for(seconds, Panel(site, ours)))
            faults = report(f"{label}: bare view", bare)
        faults += report(f"{label}: fmeaweb", product, f"**{rate(product) / rate(bare):.0%}**")

        large = site.add_project(studies.simulated(failure_modes=1000, experts=100))
        with closing(Panel(site, beside_a_run)) as panel:
            run_id = site.launch(large)
            wait_for(lambda: site.run_state(run_id)[0] in ("done", "failed"), "the large run", every=0.5)
        assert site.run_state(run_id) == ("done", 1)
        during = f"{label}: fmeaweb, for the {panel.elapsed:.0f} s of a 100 × 1,000 run"
        return faults + report(during, [panel], f"{rate([panel]) / rate(bare):.0%}")


def sharing() -> None:
    with stage.installed_site("postgres") as site:
        site.gunicorn()
        project_id = site.add_project(studies.simulated(failure_modes=500, experts=20))
        workers, times = [], []
        for _ in range(2):
            workers.append(site.worker())
            for run_id in [site.launch(project_id) for _ in workers]:  # so that each has loaded the engine
                site.finished(run_id)
            run_ids = [site.launch(project_id) for _ in range(QUEUED_RUNS)]
            wait_for(
                lambda ids=run_ids: all(site.run_state(n)[0] == "done" for n in ids), "the runs", every=1
            )
            ((took,),) = site.sql(
                f"SELECT MAX(finished_at) - MIN(created_at) FROM rankings_run WHERE id >= {run_ids[0]}"
            )
            times.append(took.total_seconds())
            shares = " + ".join(
                str(sum(f"run {n} starts" in each.output for n in run_ids)) for each in workers
            )
            stage.print_row(len(workers), shares, f"{times[-1]:.1f} s", f"{times[0] / times[-1]:.2f}×")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--seconds", type=float, default=5, choices=range(1, 61), metavar="1..60", help="a turn"
    )
    parser.add_argument("--only", choices=[*EXPERTS, "workers"])
    options = parser.parse_args()
    print(stage.hardware())
    faults = 0
    if databases := [name for name in EXPERTS if options.only in (None, name)]:
        stage.print_heading(
            "Saving an answer", "a second", "of bare (target 40%)", "p50", "p95", "errors", "lost"
        )
        faults = sum(answering(name, options.seconds) for name in databases)
    if options.only in (None, "workers"):
        stage.print_heading(
            "Workers", f"share of {QUEUED_RUNS} runs", "first launch to last result", "speed-up"
        )
        sharing()
    return 1 if faults else 0


if __name__ == "__main__":
    raise SystemExit(main())
