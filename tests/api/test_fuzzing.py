"""The API keeps to its OpenAPI document whatever Schemathesis sends.

For a wider search: FUZZ_SEED=7 FUZZ_EXAMPLES=100 pytest tests/api/test_fuzzing.py
"""

import os
from collections import Counter
from contextlib import contextmanager

import pytest
import schemathesis
from django.core.cache import cache
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, seed, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from surveys.projects import tokens
from tests.api.valid_requests import prepare
from tests.routes import World, all_routes

CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
SEED, EXAMPLES_EACH = int(os.environ.get("FUZZ_SEED", "0")), int(os.environ.get("FUZZ_EXAMPLES", "12"))
SLOW = ("workbook", "report", "chart_svg", "chart_png")  # a valid request renders a file
ROUTES = {
    "/" + route.pattern.replace("<int:", "{").replace(">", "}").replace("{pk}", "{id}"): route
    for route in all_routes()
}


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class Target:
    """One operation, aimed at things that exist: made-up ids would only ever meet 404."""

    def __init__(self, operation, world, owner, colleague):
        self.operation, self.name = operation, operation.definition.raw["operationId"]
        self.body, ids = prepare(self.name, world, owner, colleague)
        path, _, query = world.address(ROUTES[operation.path], **ids).partition("?")
        parts = zip(operation.path.split("/"), path.split("/"), strict=True)
        self.ids = {part.strip("{}"): int(value) for part, value in parts if "{" in part}
        self.query = dict([query.split("=")] if query else [], confirm="true")
        self.headers = {
            "Authorization": f"Bearer {tokens.issue(owner, 'Fuzz')[1]}",
            "Accept-Encoding": "identity",
        }

    def send(self, case):
        case.path_parameters = self.ids
        cache.clear()  # the rate limits
        with undone():
            response = case.call(headers=self.headers)
        case.validate_response(response, checks=CHECKS)
        return response

    def send_valid(self, body):
        if "requestBody" not in self.operation.definition.raw:
            return self.send(self.operation.Case(query=self.query))
        kind = "multipart/form-data" if "file" in self.body else "application/json"
        return self.send(self.operation.Case(query=self.query, body=body, media_type=kind))

    def documented_query(self):
        return [
            one["name"] for one in self.operation.definition.raw.get("parameters", []) if one["in"] == "query"
        ]

    def send_query(self, name):
        return self.send(self.operation.Case(query={name: "?"}))

    def fuzz(self, mode):
        tried = Counter()

        def attempt(case):
            refused = self.send(case).status_code == 400
            if (
                refused
                and case.media_type == "application/json"
                and isinstance(case.body, dict)
                and case.body
            ):
                # A made-up body seldom passes whole, so one of its values is tried in one that does.
                key = min(case.body, key=tried.__getitem__)
                tried[key] += 1
                self.send_valid(self.body | {key: case.body[key]})

        quick = settings(
            max_examples=3 if self.name.endswith(SLOW) else EXAMPLES_EACH,
            deadline=None,
            database=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        seed(SEED)(quick(given(self.operation.as_strategy(generation_mode=mode))(attempt)))()


@pytest.fixture
def each_target(owner, outsider, settings, subtests):
    """Served by the application itself, inside the test's transaction, as Django's own client does it."""
    settings.MAIL_ENABLED, settings.SERVED_URL = True, "http://localhost"
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    document = schemathesis.openapi.from_wsgi("/api/v1/schema/?format=json", get_wsgi_application())
    world = World(owner, "fuzzed")

    def each(check):
        for found in document.get_all_operations():
            with subtests.test(found.ok().label), undone():
                check(Target(found.ok(), world, owner, outsider))

    yield each
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_every_operation_can_succeed_with_the_reply_that_is_documented(each_target):
    def succeeds(target):
        response = target.send_valid(target.body)
        assert response.status_code < 300, response.text
        for name in target.documented_query():
            assert "Unknown parameter" not in target.send_query(name).text

    each_target(succeeds)


@pytest.mark.parametrize("mode", list(GenerationMode), ids=lambda mode: mode.value)
def test_schemathesis_finds_no_server_error_and_no_reply_outside_the_schema(each_target, mode):
    each_target(lambda target: target.fuzz(mode))
