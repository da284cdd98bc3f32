from django.contrib.auth.models import User

from surveys.projects.models import Project
from surveys.workspace.examples import add_examples


def test_the_examples_are_ranked_added_once_and_wait_for_the_first_account(db, client_of):
    add_examples()
    first, second = User.objects.create_user("first"), User.objects.create_user("second")
    assert (first.memberships.filter(role="owner").count(), second.memberships.count()) == (5, 0)
    assert [project.runs.get().status for project in Project.objects.all()] == ["done"] * 5

    bus = Project.objects.first()
    assert bus.runs.get().result["ranking"][0]["code"] == "FM12"
    assert "simulated" in client_of(first).get(bus.runs.get().get_absolute_url()).text

    bus.delete()
    add_examples()
    assert Project.objects.count() == 4
