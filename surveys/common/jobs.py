"""Background jobs. The database row is the job; a Redis message only says "look now".

A task takes one row's id and claims the row with a conditional UPDATE, so a second delivery does
nothing. A watcher thread per kind of job looks for waiting rows: without Redis it runs the task
itself, and with Redis (inside the worker) it sends the message again, in case the first was lost.
"""

import logging
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from celery import Task
from django.conf import settings
from django.db import connections, transaction
from django.utils.module_loading import autodiscover_modules

logger = logging.getLogger(__name__)
LOOK_EVERY_SECONDS = 5


@dataclass
class Job:
    task: Task
    waiting: Callable[[], Iterable[int]]
    wake: threading.Event = field(default_factory=threading.Event)

    def enqueue(self, row_id: int) -> None:
        transaction.on_commit(lambda: self._send(row_id) if settings.REDIS_URL else self.wake.set())

    def run_waiting(self) -> None:
        for row_id in list(self.waiting()):
            self.task.apply(args=[row_id], throw=True)

    def _send(self, row_id: int) -> None:
        try:
            self.task.apply_async(args=[row_id], retry=False)
        except Exception as error:
            logger.warning("%s(%s) waits for Redis: %s", self.task.name, row_id, error)

    def watch(self, stop: threading.Event) -> None:
        while not stop.is_set():
            self.wake.clear()
            try:
                if settings.REDIS_URL:
                    for row_id in list(self.waiting()):
                        self._send(row_id)
                else:
                    self.run_waiting()
            except Exception:
                logger.exception("%s failed, and will be tried again", self.task.name)
            finally:
                connections.close_all()
            self.wake.wait(LOOK_EVERY_SECONDS)


_jobs: list[Job] = []


def register(task: Task, waiting: Callable[[], Iterable[int]]) -> Job:
    """Call this in an app's tasks.py. `waiting` gives the ids of the rows that nobody is working on."""
    _jobs.append(Job(task, waiting))
    return _jobs[-1]


def run_waiting() -> None:
    """Do all waiting work here and now."""
    autodiscover_modules("tasks")
    for job in _jobs:
        job.run_waiting()


def start() -> Callable[[], None]:
    """Start the watchers, and return a function that stops them."""
    autodiscover_modules("tasks")
    stopping = threading.Event()
    threads = [threading.Thread(target=job.watch, args=[stopping], daemon=True) for job in _jobs]
    for thread in threads:
        thread.start()

    def stop() -> None:
        stopping.set()
        for job, thread in zip(_jobs, threads, strict=True):
            job.wake.set()
            thread.join()

    return stop
