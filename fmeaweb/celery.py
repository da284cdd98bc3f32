"""The Celery app: `celery -A fmeaweb worker`."""

import logging
import os
import warnings
from typing import Any

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fmeaweb.settings")

app = Celery("fmeaweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()
# Celery urges this setting whenever Redis goes away, but a run does not need Redis to finish.
warnings.filterwarnings("ignore", "(?s).*worker_cancel_long_running_tasks_on_connection_loss")


@signals.setup_logging.connect
def keep_our_logging(**_: Any) -> None:
    """With a receiver here, Celery leaves Django's logging alone, and with it the removal of secrets."""


@signals.worker_ready.connect
def resend_waiting_work(**_: Any) -> None:
    from surveys.common import jobs

    jobs.start()
    logging.getLogger(__name__).info("the worker is ready")
