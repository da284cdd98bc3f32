import gzip
import json

import pytest
from django.contrib.auth.models import User
from django.db import InterfaceError, OperationalError, connection
from django.http import HttpResponse
from django.urls import reverse

from engine import limits
from fmeaweb import middleware, request_limits
from fmeaweb.request_limits import MB
from tests.conftest import PASSWORD


@pytest.mark.parametrize(
    ("proxies", "forwarded", "client_address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1", "192.0.2.1"),
        (1, "192.0.2.9, 192.0.2.1", "192.0.2.1"),
        (2, "192.0.2.9, 192.0.2.1, 192.0.2.2", "192.0.2.1"),
        (1, "192.0.2.1:5000", "192.0.2.1"),
        (1, "[2001:db8::1]:5000", "2001:db8::1"),
        (1, "2001:db8::1", "2001:db8::1"),
        (1, "unknown", "127.0.0.1"),
        (2, "192.0.2.1", "127.0.0.1"),
    ],
)
def test_only_our_own_proxies_say_who_the_client_is(rf, settings, proxies, forwarded, client_address):
    settings.PROXIES = proxies
    request = rf.get("/", headers={"X-Forwarded-For": forwarded})
    middleware.find_client_address(lambda _: HttpResponse())(request)
    assert request.META["REMOTE_ADDR"] == client_address


def test_behind_a_proxy_wrong_passwords_lock_out_only_the_one_who_typed_them(client, owner, settings):
    settings.PROXIES = 1

    def sign_in(password, forwarded):
        fields = {"username": "owner", "password": password}
        return client.post(reverse("accounts:sign_in"), fields, headers={"X-Forwarded-For": forwarded})

    for attempt in range(5):
        sign_in("wrong", f"198.51.100.{attempt}, 192.0.2.1")
    assert sign_in(PASSWORD, "192.0.2.1").status_code == 429
    assert sign_in(PASSWORD, "192.0.2.2").status_code == 302


@pytest.mark.parametrize(
    ("path", "length", "said"),
    [
        ("/sign-in/", MB + 1, "1 MB"),
        ("/e/token/answers/", MB + 1, "1 MB"),
        ("/projects/1/settings/", 10 * MB + 1, "10 MB"),
        ("/api/v1/projects/", 10 * MB + 1, "10 MB"),
        ("/api/v1/projects/import/", 102 * MB, "100 MB"),
    ],
)
def test_a_body_past_its_routes_limit_is_refused_unread(client, path, length, said):
    response = client.post(path, CONTENT_LENGTH=str(length))
    assert response.status_code == 413
    assert f"takes {said} at most" in response.text
    assert response["Content-Type"].startswith("application/json" if "/api/" in path else "text/html")


def test_the_import_limit_is_the_engines():
    assert request_limits.STUDY_BYTES == limits.MAX_FILE_BYTES


def test_a_form_may_have_a_field_for_every_cell_of_the_largest_study(rf):
    fields = limits.MAX_FAILURE_MODES * limits.MAX_FACTORS
    body = "&".join(f"cell{n}=1" for n in range(fields))
    assert len(rf.post("/", body, content_type="application/x-www-form-urlencoded").POST) == fields


def test_a_body_without_a_length_is_not_taken_for_an_empty_one(client):
    response = client.generic("POST", "/api/v1/projects/1/runs/", headers={"Transfer-Encoding": "chunked"})
    assert response.status_code == 411


@pytest.mark.parametrize("error", [OperationalError, InterfaceError])
def test_a_database_that_is_away_gives_a_page_that_says_to_try_again(client_of, owner, error):
    def away(*_):
        raise error("connection refused")

    client = client_of(owner)
    with connection.execute_wrapper(away):
        response = client.get(reverse("accounts:account"))
        health = client.get("/healthz")
    assert (response.status_code, response["Retry-After"], health.status_code) == (503, "5", 503)
    assert "Try again in a moment" in response.text


def test_faulty_sql_is_not_passed_off_as_an_outage(rf, db):
    with pytest.raises(Exception, match="nowhere") as raised:
        list(User.objects.raw("SELECT * FROM nowhere"))
    assert middleware.DatabaseOutage(print).process_exception(rf.get("/"), raised.value) is None


def test_a_request_is_one_line_of_the_log_without_its_query(client, db, caplog):
    client.get("/no%0Apage/?private=1")
    client.get("/healthz")
    (line,) = [record.message for record in caplog.records if record.name == "fmeaweb.requests"]
    assert line.startswith("127.0.0.1 GET /no%0Apage/ 404 ")


def test_pages_stay_out_of_caches(client, db):
    assert "no-store" in client.get("/nowhere/")["Cache-Control"]


def test_static_files_are_compressed_and_checked_for_changes_at_every_use(client):
    def get(**headers):
        return client.get("/static/css/base.css", headers={"Accept-Encoding": "gzip", **headers})

    first = get()
    assert b"body" in gzip.decompress(first.getvalue())
    assert "max-age=0" in first["Cache-Control"]
    assert get(**{"If-None-Match": first["ETag"]}).status_code == 304
    assert get(**{"If-None-Match": json.dumps("of an earlier release")}).getvalue()
