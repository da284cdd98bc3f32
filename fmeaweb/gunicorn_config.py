"""`gunicorn --config python:fmeaweb.gunicorn_config`. Options on the command line win over these."""

import os
from importlib import import_module

import django

from fmeaweb import environment, settings

wsgi_app = "fmeaweb.wsgi:application"
# Each thread keeps a connection, and PostgreSQL allows 100 unless told otherwise.
workers = environment.count("WEB_CONCURRENCY", min(max(os.cpu_count() or 1, 2), 8))
threads = 4
worker_class = "gthread"
timeout = 120  # reading a study of 100 MB holds up a worker's other threads
keepalive = 130  # longer than proxies keep a connection, so that they never write to one being closed
logconfig_dict = settings.LOGGING
control_socket_disable = True


def on_starting(_arbiter: object) -> None:
    """Load the code once for all workers. `preload_app` would also start threads, which forks break."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", settings.__name__)
    django.setup()
    import_module(settings.ROOT_URLCONF)
