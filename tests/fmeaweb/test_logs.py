import logging

import pytest

from fmeaweb.logs import Formatter, without_secrets


@pytest.mark.parametrize(
    ("line", "logged"),
    [
        ("POST /e/abc-1_2/save/ 200", "POST /e/***/save/ 200"),
        ("GET //E//abc", "GET //E//***"),
        ("GET /join/abc/", "GET /join/***/"),
        ("GET /first-account/0f3a/", "GET /first-account/***/"),
        ("GET /reset/MQ/cz1-0f3a/", "GET /reset/MQ/***/"),
        ("/sign-in/?next=%2Fjoin%2Fabc%2F", "/sign-in/?next=%2Fjoin%2F***%2F"),
        ("Authorization: Bearer abc", "Authorization: Bearer ***"),
        ("redis://:hush@localhost:6379/0", "redis://:***@localhost:6379/0"),
        (f"Key (token)=({'aB3-' * 8}) exists", "Key (token)=(***) exists"),
    ],
)
def test_secrets_are_taken_out(line, logged):
    assert without_secrets(line) == logged


@pytest.mark.parametrize(
    "line",
    [
        "127.0.0.1 GET /projects/1/runs/2/ 200 4 ms",
        "POST /reset/ 302",
        'File "surveys/rankings/execution.py", line 3, in a_function_with_a_very_long_name_indeed',
    ],
)
def test_the_rest_stays_readable(line):
    assert without_secrets(line) == line


def test_a_traceback_is_cleaned_too():
    error = ValueError("no page at /e/abc/")
    record = logging.makeLogRecord({"msg": "failed", "exc_info": (ValueError, error, None)})
    assert Formatter().format(record) == "failed\nValueError: no page at /e/***/"
