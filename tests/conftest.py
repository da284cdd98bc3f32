"""Fixtures for every test: one team with a member in each role, and an outsider."""

import pytest
from django.contrib.auth.models import User
from django.test import Client

from surveys.common import jobs
from surveys.projects.models import Role
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.study_import import create_project
from surveys.rankings.launching import launch
from surveys.rankings.models import Run
from tests import studies
from tests.services.processes import wait_for

PASSWORD = "a long test password"


def _user_fixture(name):
    @pytest.fixture(name=name)
    def user(db):
        return User.objects.create_user(name, f"{name}@example.org", PASSWORD)

    return user


_owner, _analyst, _viewer, _outsider = map(_user_fixture, ["owner", "analyst", "viewer", "outsider"])


@pytest.fixture
def make_project(owner, analyst, viewer):
    def make(study):
        project = create_project(owner, study)
        project.memberships.create(user=analyst, role=Role.ANALYST)
        project.memberships.create(user=viewer, role=Role.VIEWER)
        return project

    return make


@pytest.fixture
def project(make_project):
    """Three failure modes, and two experts who have not answered."""
    return make_project(studies.simulated(answered=False))


@pytest.fixture
def answered_project(make_project):
    """Six failure modes, and five experts who have answered everything."""
    return make_project(studies.simulated(failure_modes=6, experts=5))


@pytest.fixture
def bus_project(make_project):
    return make_project(studies.example("bus"))


@pytest.fixture
def ranked(owner):
    """ranked(project, **settings) gives the finished run."""

    def rank(project, **settings):
        run = launch(current_round(project), owner, {"draws": 200, **settings})
        jobs.run_waiting()
        # In a browser test, the site's own worker may have claimed it first.
        wait_for(lambda: Run.objects.get(pk=run.pk).is_finished, "the run to end")
        return Run.objects.get(pk=run.pk)

    return rank


@pytest.fixture
def client_of():
    """client_of(user) gives a test client that is signed in."""

    def signed_in(user):
        client = Client()
        client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
        return client

    return signed_in


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name in ("browser", "services"):
            item.add_marker(item.path.parent.name)
