import pytest
from django.core.cache import cache
from rest_framework.test import APIClient

from surveys.projects import tokens


class Api(APIClient):
    """Takes addresses under /api/v1/."""

    def generic(self, method, path, *arguments, **options):
        return super().generic(method, f"/api/v1/{path}", *arguments, **options)

    def codes(self, path):
        return [row["code"] for row in self.get(path).json()["results"]]


@pytest.fixture(autouse=True)
def _fresh_rate_limits():
    cache.clear()


@pytest.fixture
def api_of():
    return lambda user: Api(headers={"authorization": f"Bearer {tokens.issue(user, 'Test')[1]}"})


@pytest.fixture
def api(api_of, owner):
    return api_of(owner)
