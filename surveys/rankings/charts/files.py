"""Charts as SVG and PNG, and the script that draws them in a browser."""

import base64
import gzip
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any
from uuid import uuid4

from django.conf import settings

from surveys.common.packing import to_json
from surveys.common.text import legal_in_xml
from surveys.rankings.charts.chart import Chart, Spec

MEDIA_TYPES = {"svg": "image/svg+xml", "png": "image/png"}
BUNDLE_VERSION = version("vl-convert-python")
SECONDS_ALLOWED = 120

_renderers = threading.BoundedSemaphore(2)  # each takes a core and a few hundred megabytes
_making_bundle = threading.Lock()


class RenderError(Exception):
    """The renderer failed or took too long."""


def render(charts: Sequence[Chart], kind: str, *, titled: bool = True) -> list[bytes]:
    """One file of this kind for each chart. The renderer is slow to start, so ask for all at once."""
    return _ask_renderer([(kind, _with_legal_text(chart.for_file(titled=titled))) for chart in charts])


def bundle() -> bytes:
    """Vega, Vega-Lite and Vega-Embed as one gzipped script. The first call makes it, in a few seconds."""
    with _making_bundle:
        return _stored_bundle(settings.DATA_DIR / "cache" / f"vega-{BUNDLE_VERSION}.js.gz")


def prepare_bundle() -> None:
    """Make the bundle in the background, so that the first reader of a chart need not wait for it."""
    threading.Thread(target=bundle, daemon=True).start()


@cache
def _stored_bundle(path: Path) -> bytes:
    with suppress(OSError):
        return path.read_bytes()
    script = gzip.compress(_ask_renderer([("bundle", {})])[0])
    with suppress(OSError):  # with a read-only folder, each process makes its own
        path.parent.mkdir(exist_ok=True)
        draft = path.with_suffix(f".{uuid4().hex}")
        draft.write_bytes(script)
        draft.replace(path)
    return script


def _with_legal_text(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_legal_text(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_with_legal_text(item) for item in value]
    return legal_in_xml(value) if isinstance(value, str) else value


def _ask_renderer(orders: list[tuple[str, Spec]]) -> list[bytes]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("renderer.py"))]
    try:
        with _renderers:
            done = subprocess.run(
                command, input=to_json(orders), capture_output=True, timeout=SECONDS_ALLOWED
            )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise RenderError(str(error)) from error
    if done.returncode:
        raise RenderError(done.stderr.decode(errors="replace"))
    return [base64.b64decode(line) for line in done.stdout.splitlines()]
