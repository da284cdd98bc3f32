"""Real processes for tests and benchmarks. Each leads a process group, so its children end with it."""

import os
import signal
import socket
import subprocess
import time
from contextlib import suppress

PATIENCE_SECONDS = 180


def wait_for(condition, what, every=0.1):
    """The condition's first true value. The limit is there to end a hang, not to judge speed."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(every)
    return value


def clean_up_when_terminated():
    """Makes SIGTERM unwind as Ctrl+C does, since nothing else would end the other process groups."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def run(command, **options):
    """What the command prints. It must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=10 * PATIENCE_SECONDS, **options)
    assert done.returncode == 0, f"{command} exited with {done.returncode}:\n{done.stdout}{done.stderr}"
    return done.stdout


class Process:
    def __init__(self, command, log, **options):
        self.log = log
        with log.open("wb") as output:
            self.child = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                **options,
            )

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    @property
    def alive(self):
        return self.child.poll() is None

    def wait_until(self, condition, what):
        def met():
            assert self.alive, f"ended before {what}:\n{self.output}"
            return condition()

        return wait_for(met, what)

    def wait_to_say(self, text):
        self.wait_until(lambda: text in self.output, f"saying {text!r}")

    def stop(self, how=signal.SIGTERM):
        """Ask it to end, and give its exit status."""
        self.child.send_signal(how)
        return self.child.wait(PATIENCE_SECONDS)

    def kill(self):
        if self.child.returncode is None:  # once it is reaped, its number may be someone else's
            with suppress(ProcessLookupError):
                os.killpg(self.child.pid, signal.SIGKILL)
            self.child.wait()
