"""`fmeaweb serve`: migrate, then serve the site with waitress."""

import argparse
import copy
import signal
import socket
import sys

import django
from django.conf import settings
from django.core.management import call_command
from django.db import OperationalError, connections
from waitress import create_server
from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from fmeaweb import environment, request_limits

THREADS = 8
EVERY_ADDRESS = ("0.0.0.0", "::")


class Parser(HTTPRequestParser):
    """Waitress spools a whole body before Django can refuse it, so one far past its limit is cut off here."""

    adj: Adjustments

    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.body_rcv is not None:
            self.adj = copy.copy(self.adj)
            # A body just past the limit is let through, to get Django's page that explains it.
            self.adj.max_request_body_size = 2 * request_limits.most_bytes(self.path)


class Channel(HTTPChannel):
    parser_class = Parser


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="fmeaweb serve", description="Migrate the database, then serve.")
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=int, default=8000, help="port to listen on (default: %(default)s)")
    parser.add_argument("--demo", action="store_true", help="add the example studies once, already ranked")
    options = parser.parse_args(argv)

    family = socket.AF_INET6 if ":" in options.host else socket.AF_INET
    try:
        listener = socket.create_server((options.host, options.port), family=family)
    except (OSError, OverflowError) as error:
        return _fail(
            f"cannot listen on {options.host}:{options.port}: {error}. Try another --port or --host."
        )
    _know_own_address(options.host, listener.getsockname()[1])

    django.setup()
    try:
        call_command("migrate", interactive=False, verbosity=0)
    except OperationalError as error:
        return _fail(f"cannot use the database: {error}")
    if options.demo:
        call_command("add_examples")
    _serve(listener)
    return 0


def _serve(listener: socket.socket) -> None:
    from fmeaweb.wsgi import application

    # Django itself decides whether to believe a proxy's headers.
    server = create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        connection_limit=500,
        asyncore_use_poll=True,
        clear_untrusted_proxy_headers=False,
    )
    server.channel_class = Channel
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as for Ctrl+C, which waitress handles
    _greet()
    connections.close_all()
    server.run()


def _know_own_address(host: str, port: int) -> None:
    if host in EVERY_ADDRESS and not settings.SITE_URL:
        # Reached by whatever name others have for this machine. Mailed links never trust that name.
        settings.ALLOWED_HOSTS.append("*")
        host = socket.gethostname()
    name = environment.bracketed(host)
    settings.ALLOWED_HOSTS.append(name)
    settings.SERVED_URL = f"http://{name}:{port}"


def _greet() -> None:
    from surveys.common.addresses import full_address
    from surveys.projects.accounts import first_account

    print(f"fmeaweb is at {full_address('/')} and keeps its files in {settings.DATA_DIR}. Ctrl+C stops it.")
    if settings.REDIS_URL:
        print("REDIS_URL is set, so rankings and mail wait for a worker: celery -A fmeaweb worker")
    if link := first_account.link():
        print(f"\nCreate the first account with this link, which works once:\n\n    {link}\n")
    sys.stdout.flush()


def _fail(message: str) -> int:
    print(f"fmeaweb serve: {message}", file=sys.stderr)
    return 1
