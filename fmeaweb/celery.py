"""The Celery app: `celery -A fmeaweb worker`."""

import logging
import os
from typing import Any

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fmeaweb.settings")

app = Celery("fmeaweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()


@signals.setup_logging.connect
def keep_our_logging(**_: Any) -> None:
    """With a receiver here, Celery leaves Django's logging alone, and with it the removal of secrets."""


@signals.worker_ready.connect
def resend_waiting_work(**_: Any) -> None:
    from surveys.common import jobs

    jobs.start()
    logging.getLogger(__name__).info("the worker is ready")
