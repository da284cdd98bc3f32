from importlib import import_module

from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "fmeaweb"

    def ready(self) -> None:
        import_module("fmeaweb.celery")  # so that tasks are sent through our Celery app
