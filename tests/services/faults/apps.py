import os
import signal
import time
from datetime import timedelta
from pathlib import Path

from django.apps import AppConfig

import engine

DEADLY_TITLE = "Kills its worker"
rank = engine.rank


def rank_with_faults(study, *settings, progress=None, **options):
    """Stops halfway for as long as the site's folder holds a file named `hold`."""
    if study["title"] == DEADLY_TITLE:
        os.kill(os.getpid(), signal.SIGKILL)  # as the system does when memory runs out
    while progress and Path("hold").exists():
        progress(0.5)
        time.sleep(0.05)
    return rank(study, *settings, progress=progress, **options)


class FaultsConfig(AppConfig):
    name = "tests.services.faults"

    def ready(self):
        from surveys.common import jobs
        from surveys.rankings import execution

        engine.rank = rank_with_faults
        if "HURRY" in os.environ:  # for the tests that would sit through several of these waits
            execution.SILENCE_ALLOWED = timedelta(seconds=3)
            jobs.LOOK_EVERY_SECONDS = 0.3
