import pytest


@pytest.fixture
def browser(client_of, analyst):
    return client_of(analyst)
