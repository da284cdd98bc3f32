"""`fmeaweb serve` as a newcomer meets it: SQLite, and nothing else running."""

import re
import socket
import stat
from contextlib import closing

from fmeaweb.request_limits import MB
from tests.services import runs
from tests.services.visitor import Visitor


def test_the_demo_leads_to_ranked_examples_once(new_site):
    site = new_site()
    server = site.serve("--demo")
    (link,) = re.findall(rf"http://127\.0\.0\.1:{site.port}(/first-account/\S+)", server.output)
    for name in ("secret_key", "fmeaweb.sqlite3"):
        assert stat.S_IMODE((site.data / name).stat().st_mode) == 0o600

    visitor = Visitor(site)
    assert visitor.create_account(link, "first").status == 302
    site.token = site.manage("token", "first").strip()
    examples = site.api("GET", "projects/")["results"]
    assert any("bus" in project["title"].lower() for project in examples)
    statuses = [site.finished(run_id)["status"] for (run_id,) in site.sql("SELECT id FROM rankings_run")]
    assert statuses == ["done"] * len(examples)
    assert Visitor(site).get(link).status == 302
    assert server.stop() == 0

    again = site.serve("--demo")
    assert "first-account" not in again.output
    assert site.api("GET", "projects/")["count"] == len(examples)
    assert visitor.get("/account/").status == 200  # still signed in, so the key is the same


def test_a_port_in_use_is_explained(new_site):
    site = new_site()
    with socket.create_server(("127.0.0.1", site.port)):
        server = site.start("fmeaweb", "serve", "--port", str(site.port))
        assert server.child.wait() == 1
    assert "Try another --port" in server.output


def test_a_database_that_does_not_answer_is_explained(new_site):
    site = new_site()
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        site.env["DATABASE_URL"] = f"postgres://user:hush@127.0.0.1:{silent.getsockname()[1]}/fmea"
        server = site.start("fmeaweb", "serve", "--port", str(site.port))
        assert server.child.wait() == 1
    assert server.output.startswith("fmeaweb serve: cannot use the database")
    assert "hush" not in server.output


def test_large_bodies_are_taken_by_the_import_and_refused_unsent_elsewhere(site):
    site.start_web()
    for path in ("/sign-in/", "/e/token/", "/api/v1/projects/"):
        with closing(site.connect()) as connection:
            connection.putrequest("POST", path)
            connection.putheader("Content-Length", str(50 * MB))
            connection.endheaders()
            assert connection.getresponse().status == 413

    padded = runs.STUDY_JSON.ljust(100 * MB)
    headers = {"Authorization": f"Bearer {site.token}", "Content-Type": "application/json"}
    assert site.request("POST", "/api/v1/projects/import/", padded, headers).status == 201
