import pytest

from surveys.rankings.actions.editing import add_action


@pytest.fixture
def act(answered_project, owner):
    """act("FM1", O=2) records an action that expects those levels."""

    def add(code, status="planned", due=None, **expected):
        mode = answered_project.failure_modes.get(code=code)
        fields = {"description": f"Mend {code}", "status": status, "due": due, "expected": expected}
        return add_action(answered_project, owner, failure_mode=mode, **fields)

    return add
