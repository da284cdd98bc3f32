from typing import Any

from django.core.management import BaseCommand

from surveys.workspace.examples import add_examples


class Command(BaseCommand):
    help = "Add the example studies once, already ranked, for the first account."

    def handle(self, *_: Any, **options: Any) -> None:
        add_examples()
