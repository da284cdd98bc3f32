"""The Celery app: `celery -A fmeaweb worker`."""

import os
from typing import Any

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fmeaweb.settings")

app = Celery("fmeaweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()


@signals.worker_ready.connect
def resend_waiting_work(**_: Any) -> None:
    from surveys.common import jobs

    jobs.start()
