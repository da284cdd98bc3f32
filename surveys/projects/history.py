from django.contrib.auth.models import User

from surveys.projects.models import Event, Project


def record(project: Project, user: User | None, text: str) -> None:
    Event.objects.create(project=project, actor=user.get_username() if user else "", text=text)
