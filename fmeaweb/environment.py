"""Read the environment's variables. An empty one counts as unset; a malformed one stops the start.

No message repeats an address's value, since it may hold a password.
"""

import os
import re
from typing import Any, NoReturn
from urllib.parse import SplitResult, urlsplit
from zoneinfo import ZoneInfo

import environ

SHORTEST_SECRET_KEY = 50  # as `check --deploy` asks
ESCAPING = "In a password, write @ as %40, / as %2F, ? as %3F and # as %23."
MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 587, "smtp+ssl": 465}


def refuse(name: str, problem: str) -> NoReturn:
    # Not ImproperlyConfigured, which Django, gunicorn and Celery would each bury in a traceback.
    raise SystemExit(f"fmeaweb: {name} {problem}")


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def choice(name: str, choices: list[str], default: str) -> str:
    value = text(name, default).lower()
    if value not in choices:
        refuse(name, f"must be one of {', '.join(choices)}, not {value!r}.")
    return value


def switch(name: str) -> bool:
    on, off = ["1", "true", "yes", "on"], ["0", "false", "no", "off"]
    return choice(name, on + off, "off") in on


def count(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        refuse(name, f"must be a whole number, not {value!r}.")
    return int(value)


def time_zone() -> str:
    name = text("FMEAWEB_TIME_ZONE")
    try:
        return ZoneInfo(name).key if name else "UTC"
    except (LookupError, ValueError, OSError):
        refuse("FMEAWEB_TIME_ZONE", f"must name a zone such as Europe/Berlin, not {name!r}.")


def chosen_secret_key() -> str:
    key = text("FMEAWEB_SECRET_KEY")
    if 0 < len(key) < SHORTEST_SECRET_KEY:
        refuse("FMEAWEB_SECRET_KEY", f"needs {SHORTEST_SECRET_KEY} characters or more. Unset, one is made.")
    return key


def site_url() -> str:
    """As a browser writes it in an Origin header."""
    name, hint = "FMEAWEB_URL", "It should look like https://fmea.example.org."
    if not text(name):
        return ""
    url = _split(name, ["http", "https"], hint)
    if url.path.strip("/") or url.query or url.fragment or "@" in url.netloc:
        refuse(name, f"must end after the host and port: the site cannot live under a path. {hint}")
    try:
        host = (url.hostname or "").encode("idna").decode()
    except UnicodeError:
        host = ""
    if not re.fullmatch(r"[a-z0-9.:-]+", host):
        refuse(name, f"has no valid host. {hint}")
    port = "" if url.port in (None, 443 if url.scheme == "https" else 80) else f":{url.port}"
    return f"{url.scheme}://{bracketed(host)}{port}"


def bracketed(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def database() -> dict[str, Any] | None:
    name = "DATABASE_URL"
    hint = f"It should look like postgres://user:password@host:5432/database. {ESCAPING}"
    if not text(name):
        return None
    url = _split(name, ["postgres", "postgresql", "sqlite"], hint)
    if url.path.strip("/") in ("", ":memory:"):
        refuse(name, f"names no database. {hint}")
    return environ.Env.db_url_config(url.geturl())


def redis_url() -> str:
    name, hint = "REDIS_URL", f"It should look like redis://host:6379/0. {ESCAPING}"
    if not text(name):
        return ""
    url = _split(name, ["redis", "rediss", "redis+socket"], hint)
    if url.scheme != "redis+socket" and not re.fullmatch(r"/?\d*", url.path):
        refuse(name, f"must give its database as a number. {hint}")
    return text(name)


def mail() -> dict[str, Any]:
    """Django's EMAIL_ settings, or nothing."""
    name, hint = "EMAIL_URL", f"It should look like smtp+tls://user:password@host:587. {ESCAPING}"
    if not text(name):
        return {}
    url = _split(name, list(environ.Env.EMAIL_SCHEMES), hint)
    if url.scheme in MAIL_PORTS and not url.hostname:
        refuse(name, f"has no host. {hint}")
    found = environ.Env.email_url_config(text(name))
    return {**found, "EMAIL_PORT": url.port or MAIL_PORTS.get(url.scheme)}


def _split(name: str, schemes: list[str], hint: str) -> SplitResult:
    if not text(name).lower().startswith(tuple(f"{scheme}://" for scheme in schemes)):
        refuse(name, f"must begin with {' or '.join(f'{scheme}://' for scheme in schemes)}. {hint}")
    try:
        url = urlsplit(text(name))
        _ = url.port
    except ValueError:
        refuse(name, f"has a host or port that cannot be read. {hint}")
    if "@" in url.path + url.fragment:
        refuse(name, f"has an @ after its host. {hint}")
    return url
