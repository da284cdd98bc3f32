"""What the benchmarks of the running site share: sites on servers of their own, and Markdown tables."""

import os
import platform
import re
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from tests.services.processes import clean_up_when_terminated
from tests.services.servers import Postgres, Redis
from tests.services.site import Site

DATABASES = {"postgres": "PostgreSQL", "sqlite": "SQLite"}


@contextmanager
def installed_site(database: str) -> Iterator[Site]:
    """With nothing started yet. PostgreSQL comes with Redis. Both databases write through to the disk."""
    clean_up_when_terminated()
    with ExitStack() as stack:
        folder, variables = Path(stack.enter_context(tempfile.TemporaryDirectory())), {}
        if database == "postgres":
            variables["DATABASE_URL"] = stack.enter_context(closing(Postgres())).new_database()
            variables["REDIS_URL"] = stack.enter_context(closing(Redis(folder))).url
        site = stack.enter_context(closing(Site(folder, **variables)))
        site.install()
        yield site


def start(site: Site) -> None:
    """As docs/server.md sets each up: gunicorn and a worker on PostgreSQL, `serve` on SQLite."""
    if "REDIS_URL" in site.env:
        site.gunicorn_and_worker()
    else:
        site.serve()


def hardware() -> str:
    cpus = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", cpus.read_text()) if cpus.exists() else None
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB, "
        f"{platform.system()}, Python {platform.python_version()}; "
        f"load average at the start {os.getloadavg()[0]:.1f}"
    )


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
