"""The OpenAPI document is valid, and the API keeps to it whatever it is sent."""

import jsonschema
import pytest
import schemathesis
from django.core.cache import cache
from django.core.management import call_command
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from drf_spectacular.generators import SchemaGenerator
from hypothesis import HealthCheck, Phase, given, seed, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from surveys.api.study_schema import STUDY
from surveys.projects import tokens
from surveys.taxonomies.catalogue import EXAMPLES
from tests import studies
from tests.routes import World, all_routes

CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
EXAMPLES_EACH = 12
SLOW = ("workbook", "report", "chart_svg", "chart_png")  # a valid request renders a file


def test_the_document_validates_with_no_warning(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/projects/import/" in (tmp_path / "schema.yaml").read_text()


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_fit_the_study_files_schema(name):
    assert list(jsonschema.Draft4Validator(STUDY).iter_errors(studies.example(name))) == []


@pytest.fixture
def document(db):
    """Served by the application itself, inside the test's transaction, as Django's own client does it."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield schemathesis.openapi.from_wsgi("/api/v1/schema/?format=json", get_wsgi_application())
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def operations_by_tag():
    paths = SchemaGenerator().get_schema(public=True)["paths"]
    return sorted({operation["tags"][0] for methods in paths.values() for operation in methods.values()})


@pytest.mark.parametrize("mode", list(GenerationMode), ids=lambda mode: mode.value)
@pytest.mark.parametrize("tag", operations_by_tag())
def test_schemathesis_finds_no_server_error_and_no_reply_outside_the_schema(document, owner, tag, mode):
    world, headers = World(owner, "fuzzed"), {"Authorization": f"Bearer {tokens.issue(owner, 'Fuzz')[1]}"}
    routes = {
        "/" + route.pattern.replace("<int:", "{").replace(">", "}").replace("{pk}", "{id}"): route
        for route in all_routes()
    }
    statuses = set()

    def send(case):
        # Made-up ids would only ever meet 404, so the address is that of things which exist.
        real = world.address(routes[case.path]).partition("?")[0].split("/")
        case.path_parameters = {
            part.strip("{}"): int(value)
            for part, value in zip(case.path.split("/"), real, strict=True)
            if "{" in part
        }
        cache.clear()  # the rate limits
        with transaction.atomic():
            response = case.call(headers=headers | {"Accept-Encoding": "identity"})
            transaction.set_rollback(True)
        statuses.add(response.status_code)
        case.validate_response(response, checks=CHECKS)

    for found in document.include(tag=tag).get_all_operations():
        operation = found.ok()
        examples = 3 if operation.definition.raw["operationId"].endswith(SLOW) else EXAMPLES_EACH
        quick = settings(
            max_examples=examples,
            deadline=None,
            database=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        seed(0)(quick(given(operation.as_strategy(generation_mode=mode))(send)))()
    assert min(statuses) < 300 or 400 in statuses
