"""The OpenAPI document is valid, and says what a client needs."""

import json

import jsonschema
import pytest
import yaml
from django.core.management import call_command

from surveys.api.document import document
from surveys.api.study_schema import STUDY
from surveys.taxonomies.catalogue import EXAMPLES
from tests import studies


def test_the_document_validates_with_no_warning(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/projects/import/" in (tmp_path / "schema.yaml").read_text()


def test_the_document_is_served_to_anyone_as_yaml_or_json(client, db):
    plain = client.get("/api/v1/schema/").content
    assert plain.startswith(b"openapi: 3")
    assert json.loads(client.get("/api/v1/schema/?format=json").content) == yaml.safe_load(plain)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_fit_the_study_files_schema(name):
    assert list(jsonschema.Draft4Validator(STUDY).iter_errors(studies.example(name))) == []


def test_the_engines_comments_explain_the_result():
    shapes = document()["components"]["schemas"]
    assert "most urgent" in shapes["ResultRankedMode"]["properties"]["rank"]["description"]  # inherited
    assert shapes["ResultLambdaStep"]["properties"]["ranks"]["description"] == "in the order of `ranking`"
