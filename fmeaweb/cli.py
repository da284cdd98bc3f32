"""The `fmeaweb` command: `rank` and `serve` are our own, anything else is Django's."""

import os
import sys

USAGE = """\
usage: fmeaweb COMMAND [options]

  serve [--host H] [--port P] [--demo]   run the web app
  rank FILE                              rank a study file or a worksheet, with no database
  token USERNAME                         print a new API token
  help                                   list Django's commands, such as createsuperuser

`fmeaweb COMMAND --help` shows a command's options."""
NEED_TABLES = ("createsuperuser", "changepassword", "token", "add_examples")


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    if not arguments or arguments[0] in ("-h", "--help"):
        print(USAGE)
        return 0
    if arguments[0] == "--version":
        from engine import VERSION

        print(f"fmeaweb {VERSION}")
        return 0
    # Imported late, so that `rank` never loads Django or touches the data folder.
    if arguments[0] == "rank":
        from fmeaweb import rank_command

        return rank_command.main(arguments[1:])

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fmeaweb.settings")
    if arguments[0] == "serve":
        from fmeaweb import serve_command

        return serve_command.main(arguments[1:])

    from django.core.management import execute_from_command_line

    if arguments[0] in NEED_TABLES:
        _set_up_empty_database()
    execute_from_command_line(["fmeaweb", *arguments])
    return 0


def _set_up_empty_database() -> None:
    """So that the first account can be made before the first `serve`. Upgrades are left to `migrate`."""
    import django
    from django.core.management import call_command
    from django.db import OperationalError, connection

    django.setup()
    try:
        if not connection.introspection.table_names():
            call_command("migrate", interactive=False, verbosity=0)
    except OperationalError as error:
        raise SystemExit(f"fmeaweb: cannot use the database: {error}") from None
