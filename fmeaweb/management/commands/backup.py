import shutil
import sqlite3
from argparse import ArgumentParser
from contextlib import closing
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import connection

from fmeaweb.data_folder import KEY_FILE, sqlite_file


class Command(BaseCommand):
    help = "Copy the SQLite database and the secret key into a new data folder. Safe while serving."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, help="a folder that does not exist yet")

    def handle(self, *_: Any, **options: Any) -> str:
        folder = options["folder"]
        if connection.vendor != "sqlite":
            raise CommandError("this is for SQLite. Back PostgreSQL up with pg_dump.", returncode=2)
        if not connection.introspection.table_names():
            problem = f"there is no data in {settings.DATA_DIR}. Set FMEAWEB_DATA_DIR as for the server."
            raise CommandError(problem, returncode=2)
        try:
            folder.mkdir(mode=0o700, parents=True)
        except OSError as error:
            raise CommandError(f"cannot create {folder}: {error.strerror}.", returncode=2) from error
        try:
            _copy_into(folder)
        except (OSError, sqlite3.Error) as error:
            shutil.rmtree(folder)  # half a backup must not pass for a whole one
            raise CommandError(f"cannot write to {folder}: {error}.") from error
        return f"Backed up to {folder}. To restore, stop the server and make that its data folder."


def _copy_into(folder: Path) -> None:
    # A plain copy of the file would miss the latest answers, which are still in its write-ahead log.
    with closing(sqlite3.connect(sqlite_file(folder))) as copy:
        connection.connection.backup(copy)
    if (settings.DATA_DIR / KEY_FILE).exists():
        shutil.copy(settings.DATA_DIR / KEY_FILE, folder)
