from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import User
from django.core.management import BaseCommand, CommandError

from surveys.projects import tokens


class Command(BaseCommand):
    help = "Print a new API token for an account."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="Command line", help="how the account's page lists the token")

    def handle(self, *_: Any, **options: Any) -> str:
        user = User.objects.filter(username=options["username"], is_active=True).first()
        if user is None:
            raise CommandError(f"there is no active account named {options['username']!r}", returncode=2)
        return tokens.issue(user, options["name"][:100])[1]
