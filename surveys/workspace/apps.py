from django.apps import AppConfig
from django.conf import settings
from django.db.models.signals import post_save


class WorkspaceConfig(AppConfig):
    name = "surveys.workspace"

    def ready(self) -> None:
        from surveys.workspace.examples import give_to_first_account

        post_save.connect(give_to_first_account, sender=settings.AUTH_USER_MODEL)
