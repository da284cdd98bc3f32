"""Simulated experts who answer all at once and without pause, in the way that the expert's page does."""

import itertools
import json
import threading
import time
from contextlib import closing
from http.client import HTTPException

from tests.services.processes import wait_for

LONGEST_SECONDS = 900  # so that a panel which nobody closes stops by itself
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def level_at(stamp):
    """An answer's level follows from its stamp, so a stored row shows whether the two belong together."""
    return stamp % 10 + 1


class Panel:
    """Starts answering at once, and stops when closed. An answer that fails is sent until it is taken."""

    def __init__(self, site, project_id):
        self.site, self.project_id = site, project_id
        self.acknowledged = {}  # (expert, failure mode, factor) to the stamp of the latest answer
        self.seconds, self.failures = [], []
        self.stopping, self.deadline = threading.Event(), time.monotonic() + LONGEST_SECONDS

        modes = site.sql(f"SELECT id FROM taxonomies_failuremode WHERE project_id = {project_id} ORDER BY id")
        factors = site.sql(f"SELECT id FROM taxonomies_factor WHERE project_id = {project_id} ORDER BY id")
        self.cells = [mode + factor for mode in modes for factor in factors]
        experts = f"FROM questionnaires_expert WHERE project_id = {project_id}"
        for (token,) in site.sql(f"SELECT token {experts} AND consented_at IS NULL"):
            assert site.request("POST", f"/e/{token}/?step=welcome", "round=1", FORM).status == 302
        self.tokens = dict(site.sql(f"SELECT id, token {experts}"))

        self.threads = [threading.Thread(target=self._answer, args=[id_], daemon=True) for id_ in self.tokens]
        self.started = time.perf_counter()
        for thread in self.threads:
            thread.start()

    def close(self):
        self.stopping.set()
        for thread in self.threads:
            thread.join()
        self.elapsed = time.perf_counter() - self.started

    def wait_for_more(self, answers):
        wanted = len(self.seconds) + answers
        wait_for(lambda: len(self.seconds) >= wanted, f"{answers} more answers", every=0.02)

    def stored(self):
        rows = self.site.sql(
            "SELECT expert_id, failure_mode_id, factor_id, stamp, level FROM questionnaires_rating"
            f" WHERE round_id IN (SELECT id FROM questionnaires_round WHERE project_id = {self.project_id})"
        )
        return {row[:3]: row[3] for row in rows if row[4] == level_at(row[3])}

    def lost(self):
        """The acknowledged answers that the database does not hold."""
        acknowledged, stored = dict(self.acknowledged), self.stored()
        return [cell for cell, stamp in acknowledged.items() if stored.get(cell, 0) < stamp]

    def path_of(self, expert_id):
        return f"/e/{self.tokens[expert_id]}/save/"

    def _answer(self, expert_id):
        stamp = 0
        with closing(self.site.connect()) as connection:
            for mode_id, factor_id in itertools.cycle(self.cells):
                stamp = max(stamp + 1, time.time_ns() // 10**6)
                change = [f"rating.{mode_id}.{factor_id}.value", str(level_at(stamp)), stamp]
                body = json.dumps({"round": 1, "levels": 10, "changes": [change]}).encode()
                if not self._deliver(connection, self.path_of(expert_id), body):
                    return
                self.acknowledged[expert_id, mode_id, factor_id] = stamp

    def _deliver(self, connection, path, body):
        while not self.stopping.is_set() and time.monotonic() < self.deadline:
            started = time.perf_counter()
            try:
                connection.request("POST", path, body, {"Content-Type": "application/json"})
                response = connection.getresponse()
                response.read()
            except (OSError, HTTPException):
                connection.close()
                self.failures.append("no reply")
            else:
                if response.status == 200:
                    self.seconds.append(time.perf_counter() - started)
                    return True
                self.failures.append(response.status)
            self.stopping.wait(0.2)
        return False
