"""Background jobs. The database row is the job; a Redis message only says "look now".

A task takes one row's id and claims the row with a conditional UPDATE, so a second delivery does
nothing. A watcher thread per kind of job looks for waiting rows: without Redis it runs the task
itself, and with Redis (inside the worker) it sends the message again, in case the first was lost.
"""

import logging
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from celery import Task
from django.conf import settings
from django.db import Error, connections, transaction
from django.utils.module_loading import autodiscover_modules
from kombu import Connection
from kombu.exceptions import ChannelError

logger = logging.getLogger(__name__)
LOOK_EVERY_SECONDS = 5
# A sender never waits for Redis: the row is stored, and a watcher will find it.
IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}


@dataclass
class Job:
    task: Task
    waiting: Callable[[], Iterable[int]]
    wake: threading.Event = field(default_factory=threading.Event)
    silent_until: float = 0

    def enqueue(self, row_id: int) -> None:
        transaction.on_commit(lambda: self._send(row_id) if settings.REDIS_URL else self.wake.set())

    def run_waiting(self) -> None:
        for row_id in list(self.waiting()):
            self.task.apply(args=[row_id], throw=True)

    def watch(self, stop: threading.Event) -> None:
        while not stop.is_set():
            self.wake.clear()
            with self._surviving():
                row_ids = list(self.waiting())
                if settings.REDIS_URL:
                    self._resend(row_ids)
                else:
                    self._work_through(row_ids)
            if not stop.is_set():
                self.wake.wait(LOOK_EVERY_SECONDS)

    def _work_through(self, row_ids: list[int]) -> None:
        for row_id in row_ids:
            with self._surviving():  # so that one bad row does not hold up those behind it
                self.task.apply(args=[row_id], throw=True)

    def _send(self, row_id: int) -> None:
        # After one failure the others are left to the watcher: a request may queue 500 mails.
        if time.monotonic() >= self.silent_until:
            with self._redis() as broker:
                self.task.apply_async(args=[row_id], connection=broker, retry=False)

    def _resend(self, row_ids: list[int]) -> None:
        """Only into an empty queue, which therefore never grows while the workers are busy."""
        if row_ids:
            with self._redis() as broker:
                if not self._queue_length(broker):
                    for row_id in row_ids:
                        self.task.apply_async(args=[row_id], connection=broker, retry=False)

    def _queue_length(self, broker: Connection) -> int:
        with suppress(ChannelError):  # Redis drops a list when it empties
            queue = self.task.app.conf.task_default_queue
            return broker.default_channel.queue_declare(queue, passive=True).message_count
        return 0

    @contextmanager
    def _redis(self) -> Iterator[Connection]:
        broker = self.task.app.connection_for_write(transport_options=IMPATIENT)
        try:
            with broker:
                yield broker
        except Exception as error:
            self.silent_until = time.monotonic() + LOOK_EVERY_SECONDS
            logger.warning("%s waits for Redis: %s", self.task.name, error)

    @contextmanager
    def _surviving(self) -> Iterator[None]:
        try:
            yield
        except Error as error:
            logger.warning("%s waits for the database: %s", self.task.name, " ".join(str(error).split()))
        except Exception:
            logger.exception("%s failed, and will be tried again", self.task.name)
        finally:
            connections.close_all()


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
