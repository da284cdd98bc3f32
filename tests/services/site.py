"""One installation of fmeaweb: a data folder, its variables, and the processes that run on them."""

import json
import os
import sqlite3
import sys
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple

import psycopg2

from tests.services.processes import PATIENCE_SECONDS, Process, free_port, run, wait_for

ROOT = Path(__file__).resolve().parents[2]
OURS = ("FMEAWEB_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "WEB_CONCURRENCY", "PG", "CELERY_")
PASSWORD = "a long test password"


class Reply(NamedTuple):
    status: int
    headers: dict
    body: bytes

    def json(self):
        return json.loads(self.body)


class Site:
    def __init__(self, folder, **variables):
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self.data, self.port = folder, folder / "data", free_port()
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(OURS)}
        self.env |= {"FMEAWEB_DATA_DIR": str(self.data), "PYTHONPATH": str(ROOT), **variables}
        self.env.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process would compile the project anew
        self.processes = []
        self.token = ""
        self.headers = {}

    def close(self):
        for process in self.processes:
            process.kill()

    def manage(self, *arguments):
        return run([sys.executable, "-m", "fmeaweb", *arguments], env=self.env, cwd=self.folder)

    def python(self, code):
        """What the code prints, run inside Django."""
        return self.manage("shell", "--verbosity=0", "--command", code).strip()

    def install(self):
        """Migrate, make the charts' script, and add the account `owner` with an API token."""
        self.manage("migrate")
        self.token = self.python(
            "from django.contrib.auth.models import User; from surveys.projects import tokens;"
            "from surveys.rankings.charts.files import bundle; bundle();"
            f"owner = User.objects.create_user('owner', 'a@example.org', {PASSWORD!r});"
            "print(tokens.issue(owner, 'tests')[1])"
        )

    def start(self, program, *arguments):
        log = self.folder / f"{program}-{len(self.processes)}.log"
        command = [sys.executable, "-m", program, *arguments]
        self.processes.append(Process(command, log, env=self.env, cwd=self.folder))
        return self.processes[-1]

    def serve(self, *options):
        server = self.start("fmeaweb", "serve", "--port", str(self.port), *options)
        return self.once_healthy(server)

    def gunicorn(self, *options):
        config = ["--config", "python:fmeaweb.gunicorn_config", "--workers", "2"]
        return self.once_healthy(
            self.start("gunicorn", *config, "--bind", f"127.0.0.1:{self.port}", *options)
        )

    def once_healthy(self, server):
        def healthy():
            with suppress(OSError):
                return self.request("GET", "/healthz").status == 200

        server.wait_until(healthy, "the site answered")
        return server

    def worker(self, ready=True):
        name = f"--hostname=worker{len(self.processes)}"
        worker = self.start("celery", "-A", "fmeaweb", "worker", "--concurrency=1", name)
        if ready:
            worker.wait_to_say("the worker is ready")
        return worker

    def gunicorn_and_worker(self):
        """Gives the worker."""
        worker = self.worker(ready=False)
        self.gunicorn()
        worker.wait_to_say("the worker is ready")
        return worker

    def connect(self):
        return HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS)

    def request(self, method, path, body=None, headers=()):
        with closing(self.connect()) as connection:
            connection.request(method, path, body, self.headers | dict(headers))
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())

    def api(self, method, path, document=None):
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"}
        reply = self.request(
            method, f"/api/v1/{path}", None if document is None else json.dumps(document), headers
        )
        assert reply.status < 300, f"{method} {path} gave {reply.status}: {reply.body[:500]}"
        return reply.json()

    def add_project(self, study):
        return self.api("POST", "projects/import/", study)["id"]

    def launch(self, project_id, **settings):
        return self.api("POST", f"projects/{project_id}/runs/", settings)["id"]

    def finished(self, run_id, every=0.1):
        """The run as the API gives it, once it is over. Polled in the database, past any rate limit."""
        wait_for(lambda: self.run_state(run_id)[0] in ("done", "failed"), f"run {run_id} to end", every)
        return self.api("GET", f"runs/{run_id}/")

    def run_state(self, run_id):
        return self.sql(f"SELECT status, attempts FROM rankings_run WHERE id = {run_id}")[0]

    def sql(self, query):
        """Reads what is stored, without going through the product."""
        url = self.env.get("DATABASE_URL")
        connection = (
            psycopg2.connect(url) if url else sqlite3.connect(self.data / "fmeaweb.sqlite3", timeout=60)
        )
        with closing(connection):
            cursor = connection.cursor()
            cursor.execute(query)
            return cursor.fetchall()

    @property
    def output(self):
        return "".join(process.output for process in self.processes)
