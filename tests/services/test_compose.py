"""docker-compose.yml, as far as it can be tried without a Docker engine: no image is built here."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest
import yaml

from tests.services import runs
from tests.services.conftest import started
from tests.services.processes import run
from tests.services.servers import Postgres, Redis, postgres_program
from tests.services.site import OURS, PASSWORD, ROOT
from tests.services.visitor import Visitor

VARIABLES = {"POSTGRES_PASSWORD": "made/up@for#this test", "FMEAWEB_URL": "https://fmea.example.org"}
FROM_THE_PROXY = {"Host": "fmea.example.org", "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}


def compose_config(**variables):
    if not shutil.which("docker-compose"):
        pytest.skip("docker-compose is not installed")
    env = {name: value for name, value in os.environ.items() if not name.startswith((*OURS, "POSTGRES_"))}
    with tempfile.NamedTemporaryFile() as empty:  # in place of a developer's own .env
        command = ["docker-compose", "--env-file", empty.name, "config"]
        return subprocess.run(command, cwd=ROOT, env=env | variables, capture_output=True, text=True)


@pytest.fixture(scope="module")
def services():
    done = compose_config(**VARIABLES)
    assert done.returncode == 0, done.stderr
    return yaml.safe_load(done.stdout.replace("$$", "$"))["services"]


def test_there_is_no_default_secret(services):
    refused = compose_config()
    assert refused.returncode != 0
    assert "choose one and put it in .env" in refused.stderr
    assert not services["web"]["environment"]["FMEAWEB_SECRET_KEY"]


def test_migrations_run_once_before_anything_uses_the_database(services):
    assert [name for name, service in services.items() if "migrate" in service["command"]] == ["migrate"]
    assert services["migrate"]["restart"] == "no"
    for name in ("web", "worker"):
        assert services[name]["depends_on"]["migrate"]["condition"] == "service_completed_successfully"


def test_data_is_on_volumes_and_only_the_web_server_is_published(services):
    assert "/var/lib/postgresql/data" in str(services["postgres"]["volumes"])
    assert "/data" in str(services["web"]["volumes"])
    assert [name for name, service in services.items() if "ports" in service] == ["web"]
    assert "127.0.0.1" in str(services["web"]["ports"])


def test_the_image_does_not_run_as_root():
    assert re.findall(r"^USER (\S+)", (ROOT / "Dockerfile").read_text(), re.MULTILINE) == ["fmeaweb"]


def test_the_files_own_commands_make_a_working_site(services, new_site, tmp_path):
    with (
        started(Postgres, services["postgres"]["command"][1:]) as postgres,
        started(Redis, tmp_path, services["redis"]["command"][1:]) as redis,
        closing(new_site()) as site,
    ):
        addresses = {
            "postgres:5432/fmeaweb": postgres.new_database().partition("@")[2],
            "redis:6379": f"127.0.0.1:{redis.port}",
            "0.0.0.0:8000": f"127.0.0.1:{site.port}",
            "127.0.0.1:8000": f"127.0.0.1:{site.port}",
        }
        ports = {"5432": str(postgres.port), "6379": str(redis.port)}

        def here(words):
            """The same words, with loopback's addresses for the containers'."""
            for theirs, ours in addresses.items():
                words = [word.replace(theirs, ours) for word in words]
            return [ports.get(word, word) for word in words]

        environment = services["web"]["environment"]
        assert environment == services["worker"]["environment"] == services["migrate"]["environment"]
        site.env |= zip(environment, here(environment.values()), strict=True)
        programs = [
            Path(sys.executable).parent,
            Path(postgres_program("pg_isready")).parent,
            site.env["PATH"],
        ]
        site.env["PATH"] = os.pathsep.join(map(str, programs))

        assert site.start(*here(services["migrate"]["command"])).child.wait() == 0
        web = site.start(*here(services["web"]["command"]))
        worker = site.start(*here(services["worker"]["command"]))
        site.once_healthy(web)
        worker.wait_to_say("the worker is ready")
        for name in ("postgres", "redis", "web", "worker"):
            kind, *check = here(services[name]["healthcheck"]["test"])
            run(check, shell=kind == "CMD-SHELL", env=site.env, cwd=site.folder)

        assert_works_behind_a_proxy(site)
        assert (web.stop(), worker.stop()) == (0, 0)


def assert_works_behind_a_proxy(site):
    site.env["DJANGO_SUPERUSER_PASSWORD"] = PASSWORD
    site.manage("createsuperuser", "--no-input", "--username=owner", "--email=a@example.org")
    site.token = site.manage("token", "owner").strip()
    plain = site.request("GET", "/", headers={"Host": "fmea.example.org"})
    assert plain.headers["Location"] == "https://fmea.example.org/"

    site.headers = FROM_THE_PROXY
    visitor = Visitor(site, {"Origin": "https://fmea.example.org"}).sign_in()
    assert visitor.cookies["sessionid"]["secure"]
    assert visitor.get("/static/css/base.css").status == 200
    assert "192.0.2.1 POST /sign-in/ 302" in site.output
    project_id = site.add_project(runs.STUDY)
    expert = site.api("POST", f"projects/{project_id}/experts/", {"name": "Expert A"})
    assert expert["link"].startswith("https://fmea.example.org/e/")
    runs.assert_ranked_as_by_the_engine(site.finished(site.launch(project_id)))
