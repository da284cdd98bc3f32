"""The WSGI application. Without Redis, it also runs the background jobs."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application


def _start_background_work() -> None:
    from surveys.common import jobs
    from surveys.rankings.charts.files import prepare_bundle

    prepare_bundle()
    if not settings.REDIS_URL:
        jobs.start()


os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fmeaweb.settings")
application = get_wsgi_application()
_start_background_work()
