"""What an analyst waits for: a whole run, a what-if and the results page. All ratings are simulated.

python -m benchmarks.whole_run
"""

import argparse
import json
import re
import shutil
import statistics
import time
from collections.abc import Callable

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks import stage
from tests import studies
from tests.browser.conftest import QUIET
from tests.services.site import Site
from tests.services.visitor import Visitor

DRAWS = 10_000
TRANSFERRED = """() => ["navigation", "resource"].flatMap(kind => performance.getEntriesByType(kind))
    .map(entry => entry.transferSize)"""


def median_seconds(work: Callable[[], object], times: int) -> float:
    """After one untimed go."""
    work()
    taken = []
    for _ in range(times):
        started = time.perf_counter()
        work()
        taken.append(time.perf_counter() - started)
    return statistics.median(taken)


def whole_runs(site: Site, small: int, large: int) -> int:
    """Call it while nothing else of the site runs, which would take the runs. Gives a large run's id."""
    code = f"from benchmarks.one_run import measure; measure({[small, large]}, {DRAWS}, turns=3)"
    measured = json.loads(site.python(code))
    at_small, at_large = measured["seconds"]
    for size, (freezing, computing), aim in (("100", at_small, ""), ("1,000", at_large, "under 10 s")):
        split = f"{freezing + computing:.2f} s ({freezing:.2f} to launch, {computing:.2f} in the worker)"
        stage.print_row(f"a whole run, 100 experts × {size} failure modes, {DRAWS:,} draws", split, aim)
    stage.print_row(
        "the large run against the small", f"**{sum(at_large) / sum(at_small):.1f}×**", "12× at most"
    )
    stage.print_row("peak memory of the process", f"{measured['bytes'] / 1e6:,.0f} MB", "under 1 GB")
    return site.sql("SELECT MAX(id) FROM rankings_run")[0][0]


def what_if(site: Site, visitor: Visitor) -> None:
    project_id = site.add_project(studies.simulated(failure_modes=500, experts=10))
    run_id = site.launch(project_id)
    site.finished(run_id)
    sliding = iter(range(1, 100))

    def slide() -> None:
        weights = "&".join(f"weight={weight}" for weight in (next(sliding), 30, 20, 10))
        path = f"/projects/{project_id}/runs/{run_id}/what-if/?{weights}"
        reply = site.request("GET", path, headers=visitor.all_headers() | {"HX-Request": "true"})
        assert b"Ranking with these weights" in reply.body

    took = median_seconds(slide, 30)
    stage.print_row("a what-if request at 500 failure modes", f"{1000 * took:.0f} ms", "under 100 ms")


def new_page(browser: Browser, visitor: Visitor) -> Page:
    """Signed in, with an empty cache."""
    address = f"http://127.0.0.1:{visitor.site.port}"
    context = browser.new_context(base_url=address)
    context.add_cookies(
        [{"name": name, "value": each.value, "url": address} for name, each in visitor.cookies.items()]
    )
    return context.new_page()


def launch_to_result(page: Page, site: Site) -> None:
    project_id, taken = site.add_project(studies.example("bus")), []
    for number in range(6):
        page.goto(f"/projects/{project_id}/runs/new/")
        # A name of its own, or the same launch so soon again would count as a double click.
        page.locator("[name=label]").evaluate("(field, name) => field.value = name", f"Launch {number}")
        launch = page.locator("main button.primary")
        launch.hover()
        started = time.perf_counter()
        launch.click()
        page.wait_for_url(re.compile(r"/runs/\d+/$"), wait_until="commit")
        page.locator("main table").first.wait_for()
        taken.append(time.perf_counter() - started)
    figure = f"{statistics.median(taken[1:]):.2f} s ({taken[0]:.2f} s the first time)"
    stage.print_row("the bus study, from the click to its ranking in Chromium", figure, "under 1 s")


def results_page(page: Page, path: str) -> None:
    for visit in ("first visit", "later visit"):
        started = time.perf_counter()
        page.goto(path, wait_until="domcontentloaded")
        readable = time.perf_counter() - started
        page.locator(".chart svg").first.wait_for(state="attached")
        drawn = time.perf_counter() - started
        own, *others = page.evaluate(TRANSFERRED)
        weight = f"{own / 1e3:,.0f} kB and {sum(others) / 1e3:,.0f} kB of scripts and styles"
        figure = f"{weight}; readable in {readable:.2f} s, first chart in {drawn:.2f} s"
        stage.print_row(f"the results page at 1,000 failure modes, {visit}", figure, "")
        page.goto("about:blank")


def measure_on(database: str) -> None:
    stage.print_heading(f"On {stage.DATABASES[database]}", "measured", "target")
    with stage.installed_site(database) as site:
        site.serve()
        small, large = (site.add_project(studies.simulated(modes, experts=100)) for modes in (100, 1000))
        site.close()
        run_id = whole_runs(site, small, large)
        stage.start(site)
        visitor = Visitor(site).sign_in()
        what_if(site, visitor)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
            launch_to_result(new_page(browser, visitor), site)
            results_page(new_page(browser, visitor), f"/projects/{large}/runs/{run_id}/")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=list(stage.DATABASES))
    only = parser.parse_args().only
    print(stage.hardware())
    for name in [only] if only else stage.DATABASES:
        measure_on(name)
