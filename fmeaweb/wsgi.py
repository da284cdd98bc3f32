"""The WSGI application. Without Redis, it also runs the background jobs."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fmeaweb.settings")
application = get_wsgi_application()

if not settings.REDIS_URL:
    from surveys.common import jobs

    jobs.start()
