"""Sites that run as real processes, on a PostgreSQL and a Redis that the tests start for themselves."""

import os
import shutil
from contextlib import ExitStack, closing

import pytest

from tests.services.processes import clean_up_when_terminated
from tests.services.servers import NotInstalled, Postgres, Redis
from tests.services.site import Site


def started(server, *arguments):
    try:
        return closing(server(*arguments))
    except NotInstalled as reason:
        pytest.skip(str(reason))


@pytest.fixture(scope="session", autouse=True)
def _process_groups():
    if os.name != "posix":
        pytest.skip("these tests need POSIX process groups and signals")
    clean_up_when_terminated()


@pytest.fixture(scope="session")
def postgres():
    with started(Postgres) as server:
        yield server


@pytest.fixture
def redis(tmp_path):
    with started(Redis, tmp_path) as server:
        yield server


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("sqlite"))
    site.install()
    return site


@pytest.fixture(scope="session")
def postgres_template(tmp_path_factory, postgres):
    site = Site(tmp_path_factory.mktemp("postgres"), DATABASE_URL=postgres.new_database())
    site.install()
    return site


@pytest.fixture
def new_site(tmp_path_factory):
    """new_site(**variables) gives a site with nothing in it. Its log is shown if the test fails."""
    with ExitStack() as stack:

        def make(**variables):
            site = Site(tmp_path_factory.mktemp("site"), **variables)
            stack.callback(lambda: print(site.output[-20_000:]))
            return stack.enter_context(closing(site))

        yield make


def filled_from(template, site):
    shutil.copytree(template.data, site.data)
    site.token = template.token
    return site


@pytest.fixture
def sqlite_site(new_site, sqlite_template):
    """Migrated, with one account, and nothing started."""
    return filled_from(sqlite_template, new_site())


@pytest.fixture
def postgres_site(new_site, postgres, postgres_template, redis):
    """The same on PostgreSQL and Redis."""
    database = postgres.new_database(like=postgres_template.env["DATABASE_URL"].rpartition("/")[2])
    return filled_from(postgres_template, new_site(DATABASE_URL=database, REDIS_URL=redis.url))


@pytest.fixture(params=["sqlite", "postgres"])
def site(request):
    """Each of the two set-ups. `start_web` is the server that goes with it."""
    site = request.getfixturevalue(f"{request.param}_site")
    site.start_web = site.serve if request.param == "sqlite" else site.gunicorn
    return site
