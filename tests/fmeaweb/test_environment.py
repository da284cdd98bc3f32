import os
import subprocess
import sys
from pathlib import Path

import pytest

from fmeaweb import environment

READERS = {
    "FMEAWEB_URL": environment.site_url,
    "DATABASE_URL": environment.database,
    "REDIS_URL": environment.redis_url,
    "EMAIL_URL": environment.mail,
    "FMEAWEB_TIME_ZONE": environment.time_zone,
    "FMEAWEB_SECRET_KEY": environment.chosen_secret_key,
    "FMEAWEB_OPEN_SIGN_UP": lambda: environment.switch("FMEAWEB_OPEN_SIGN_UP"),
    "FMEAWEB_PROXIES": lambda: environment.count("FMEAWEB_PROXIES", 0),
}


@pytest.fixture
def read(monkeypatch):
    def read(name, value):
        monkeypatch.setenv(name, value)
        return READERS[name]()

    return read


@pytest.fixture
def manage(tmp_path):
    def manage(*arguments, **variables):
        env = {**os.environ, "DJANGO_SETTINGS_MODULE": "fmeaweb.settings", "FMEAWEB_DATA_DIR": str(tmp_path)}
        command = [sys.executable, Path(__file__).parents[2] / "manage.py", *arguments]
        return subprocess.run(command, env=env | variables, capture_output=True, text=True)

    return manage


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [
        ("FMEAWEB_URL", "fmea.example.org", "must begin with http:// or https://"),
        ("FMEAWEB_URL", "https://", "no valid host"),
        ("FMEAWEB_URL", "https://fmea example.org", "no valid host"),
        ("FMEAWEB_URL", "https://example.org/fmea", "cannot live under a path"),
        ("FMEAWEB_URL", "https://example.org:port", "cannot be read"),
        ("DATABASE_URL", "mysql://user:hush@localhost/fmea", "must begin with postgres://"),
        ("DATABASE_URL", "postgres://user:hush@localhost", "names no database"),
        ("DATABASE_URL", "postgres://user:hush/x@localhost/fmea", "%2F"),
        ("DATABASE_URL", "postgres://user:123#hush@localhost/fmea", "%23"),
        ("DATABASE_URL", "sqlite://", "names no database"),
        ("REDIS_URL", "localhost:6379", "must begin with redis://"),
        ("REDIS_URL", "redis://:hush@localhost/jobs", "as a number"),
        ("EMAIL_URL", "mail.example.org", "smtp+tls://"),
        ("EMAIL_URL", "smtp://", "has no host"),
        ("EMAIL_URL", "smtp://user:hush@localhost:99999", "cannot be read"),
        ("FMEAWEB_TIME_ZONE", "Berlin", "Europe/Berlin"),
        ("FMEAWEB_SECRET_KEY", "hush", "50 characters"),
        ("FMEAWEB_OPEN_SIGN_UP", "maybe", "must be one of"),
        ("FMEAWEB_PROXIES", "-1", "whole number"),
    ],
)
def test_a_malformed_variable_is_named_and_its_password_is_not(read, name, value, said):
    with pytest.raises(SystemExit) as stopped:
        read(name, value)
    message = str(stopped.value)
    assert message.startswith(f"fmeaweb: {name} ")
    assert said in message
    assert "hush" not in message


@pytest.mark.parametrize("name", sorted(READERS))
def test_an_empty_variable_counts_as_unset(read, monkeypatch, name):
    monkeypatch.delenv(name, raising=False)
    unset = READERS[name]()
    assert read(name, " ") == unset


@pytest.mark.parametrize(
    ("written", "origin"),
    [
        ("HTTPS://FMEA.Example.org:443/", "https://fmea.example.org"),
        ("http://[::1]:8000", "http://[::1]:8000"),
        ("https://prüfung.example", "https://xn--prfung-4ya.example"),
    ],
)
def test_the_sites_address_becomes_an_origin(read, written, origin):
    assert read("FMEAWEB_URL", written) == origin


def test_escaped_passwords_and_options_are_read(read):
    database = read("DATABASE_URL", "postgresql://user:a%40b%2F@localhost:5433/fmea?sslmode=require")
    assert (database["PASSWORD"], database["PORT"]) == ("a@b/", 5433)
    assert database["OPTIONS"] == {"sslmode": "require"}
    mail = read("EMAIL_URL", "smtp+tls://a%40example.org:pass@localhost")
    assert (mail["EMAIL_HOST_USER"], mail["EMAIL_PORT"], mail["EMAIL_USE_TLS"]) == (
        "a@example.org",
        587,
        True,
    )


def test_a_command_stops_with_one_line_and_no_traceback(manage):
    done = manage("check", DATABASE_URL="localhost/fmea")
    assert done.returncode == 1
    assert len(done.stderr.splitlines()) == 1
    assert done.stderr.startswith("fmeaweb: DATABASE_URL")


def test_the_deployment_check_is_clean_behind_https(manage):
    done = manage("check", "--deploy", "--fail-level=DEBUG", FMEAWEB_URL="https://fmea.example.org")
    assert (done.returncode, done.stderr) == (0, "")
    assert "no issues (0 silenced)" in done.stdout
