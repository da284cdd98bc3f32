"""One log for Django, waitress, gunicorn and Celery, on standard error, with every secret taken out."""

import logging
import re
from typing import Any

_SLASH = r"(?:/|%(?:25)*2F)"
_SECRETS = [
    # The part of a private link that opens it, also inside a `?next=`.
    re.compile(rf"({_SLASH}(?:e|join|first-account|reset{_SLASH}+[\w-]+){_SLASH}+)[\w-]+", re.IGNORECASE),
    re.compile(r"(Bearer\s+)[\w-]+", re.IGNORECASE),
    re.compile(r"(://[^\s:/@]*:)[^\s/@]+(?=@)"),  # a password in an address
    # A token anywhere else: a long word in mixed case.
    re.compile(r"()(?<![\w-])(?=[\w-]*[A-Z])(?=[\w-]*[a-z])[\w-]{32,}"),
]


def without_secrets(text: str) -> str:
    for pattern in _SECRETS:
        text = pattern.sub(r"\1***", text)
    return text


class Formatter(logging.Formatter):
    """Cleans the finished text, so that tracebacks and other libraries' messages are covered too."""

    def format(self, record: logging.LogRecord) -> str:
        return without_secrets(super().format(record))


def configuration(level: str) -> dict[str, Any]:
    levels = {
        "fmeaweb": level,
        "surveys": level,
        "gunicorn.error": level,
        "gunicorn.access": "WARNING",  # requests are logged by our middleware, whichever the server
        "django": "WARNING",
        "django.request": "ERROR",
        "waitress.queue": "ERROR",  # it warns whenever a request waits for a thread
    }
    line = "%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s"
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"clean": {"()": Formatter, "fmt": line, "datefmt": "%Y-%m-%dT%H:%M:%S%z"}},
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "clean"}},
        "root": {"handlers": ["console"], "level": "WARNING"},
        "loggers": {name: {"level": at, "handlers": [], "propagate": True} for name, at in levels.items()},
    }
