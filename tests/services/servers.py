"""A PostgreSQL cluster and a Redis of our own on loopback, which can be stopped without harm to anyone."""

import itertools
import os
import shutil
import signal
import tempfile
from contextlib import closing, suppress
from pathlib import Path

import psycopg2
import redis

from tests.services.processes import Process, free_port, run


class NotInstalled(Exception):
    pass


def postgres_program(name):
    """Debian keeps the server's programs off PATH. All of ours come from one version."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
    initdb = debian[-1] if debian else shutil.which("initdb")
    if initdb is None:
        raise NotInstalled("PostgreSQL's server (initdb) is not installed")
    return str(Path(initdb).resolve().with_name(name))


class Postgres:
    def __init__(self, options=()):
        initdb = postgres_program("initdb")
        self.options, self.port, self.numbers = options, free_port(), itertools.count()
        self.folder = Path(tempfile.mkdtemp(prefix="fmeaweb-postgres-"))
        self.account = {"cwd": self.folder}
        if os.geteuid() == 0:  # as which PostgreSQL will not run
            self.account["user"] = "postgres"
            shutil.chown(self.folder, "postgres")
        run(
            [initdb, "-D", "data", "-U", "fmeaweb", "-A", "trust", "-E", "UTF8", "--locale=C", "-N"],
            **self.account,
        )
        self.start()

    def url(self, database):
        return f"postgres://fmeaweb@127.0.0.1:{self.port}/{database}"

    def start(self):
        where = ["-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        command = [postgres_program("postgres"), *where, *self.options]
        self.process = Process(command, self.folder / "log", **self.account)
        self.process.wait_until(self._answers, "PostgreSQL answered")

    def _answers(self):
        with suppress(psycopg2.OperationalError):
            psycopg2.connect(self.url("postgres")).close()
            return True

    def crash(self):
        """An immediate shutdown: nothing is flushed, and the next start has to recover."""
        self.process.stop(signal.SIGQUIT)

    def new_database(self, like="template0"):
        name = f"site_{next(self.numbers)}"
        with closing(psycopg2.connect(self.url("postgres"))) as connection:
            connection.autocommit = True
            connection.cursor().execute(f"CREATE DATABASE {name} TEMPLATE {like}")
        return self.url(name)

    def close(self):
        self.crash()
        shutil.rmtree(self.folder)


class Redis:
    def __init__(self, folder, options=("--save", "")):
        if not shutil.which("redis-server"):
            raise NotInstalled("redis-server is not installed")
        self.folder, self.options, self.port = folder, options, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.start()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), *self.options]
        self.process = Process(command, self.folder / "redis.log", cwd=self.folder)
        self.process.wait_to_say("Ready to accept connections")

    def queue_length(self):
        with redis.Redis.from_url(self.url) as client:
            return client.llen("celery")

    def close(self):
        self.process.kill()
