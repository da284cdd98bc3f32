"""What waitress, gunicorn, Celery and Django write: enough to work with, and nothing that lets anyone in."""

import re
import socket
from email import message_from_bytes, policy
from urllib.parse import urlsplit

import pytest
from aiosmtpd.controller import Controller

from tests.services import runs
from tests.services.processes import free_port, wait_for
from tests.services.visitor import Visitor


class Inbox(list):
    async def handle_DATA(self, server, session, envelope):
        self.append(message_from_bytes(envelope.content, policy=policy.default).get_content())
        return "250 OK"

    def link(self, kind):
        return wait_for(lambda: re.search(rf"/{kind}/\S+/", "\n".join(self)), f"a mail with /{kind}/")[0]


@pytest.fixture
def inbox(site):
    server = Controller(Inbox(), hostname="127.0.0.1", port=free_port(), ready_timeout=60)
    server.start()
    site.env["EMAIL_URL"] = f"smtp://127.0.0.1:{server.port}"
    yield server.handler
    server.stop()


def send_malformed(site, path):
    with socket.create_connection(("127.0.0.1", site.port)) as connection:
        connection.sendall(f"GET {path} with spaces HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
        assert b" 400 " in connection.recv(100)


def test_logs_hold_requests_runs_and_tracebacks_but_no_secret(site, inbox):
    site.env["DJANGO_SETTINGS_MODULE"] = "tests.services.faults.settings"
    site.start_web()
    if "REDIS_URL" in site.env:
        site.worker()
    project_id = site.add_project(runs.STUDY)
    run_id = site.launch(project_id)
    expert = site.api(
        "POST", f"projects/{project_id}/experts/", {"name": "Expert A", "email": "c@example.org"}
    )
    site.python(
        "from surveys.questionnaires.recruiting.invitations import invite;"
        "from surveys.projects.models import Project;"
        "invite(Project.objects.get(), None)"
    )
    Visitor(site).sign_in().submit(f"/projects/{project_id}/team/", email="d@example.org", role="viewer")
    Visitor(site).submit("/reset/", email="a@example.org")
    first = site.python("from surveys.projects.accounts.first_account import _token; print(_token())")
    links = [inbox.link("e"), inbox.link("join"), inbox.link("reset"), f"/first-account/{first}/"]
    assert links[0] == urlsplit(expert["link"]).path

    for link in links:
        site.request("GET", link)
        site.request("GET", link.rstrip("/"))
        site.request("GET", f"{link}nowhere/")
        site.request("POST", link, headers={"Referer": f"http://localhost{link}"})
        site.request("GET", link, headers={"Host": "unknown.example"})
        site.request("GET", f"/sign-in/?next={link}")
        assert site.request("GET", link, headers={"X-Fault": "yes"}).status == 500
        send_malformed(site, link)
    site.request("GET", f"/api/v1/projects/?token={site.token}")
    site.request(
        "GET", "/api/v1/projects/", headers={"X-Fault": "yes", "Authorization": f"Bearer {site.token}"}
    )
    site.finished(run_id)
    for process in site.processes:
        assert process.stop() == 0

    for secret in [site.token, *(link.split("/")[-2] for link in links)]:
        assert secret not in site.output
    for useful in (
        "127.0.0.1 POST /api/v1/projects/import/ 201",
        "127.0.0.1 GET /e/***/ 200",
        f"run {run_id} is done",
        "Traceback (most recent call last)",
        "RuntimeError: a fault at /join/***/",
    ):
        assert useful in site.output
