"""The folder that holds the SQLite file and the generated secret key. Only their owner can read either."""

import os
import secrets
import tempfile
from pathlib import Path

from platformdirs import user_data_path

from fmeaweb import environment

SQLITE_FILE = "fmeaweb.sqlite3"
KEY_FILE = "secret_key"


def data_folder() -> Path:
    chosen = environment.text("FMEAWEB_DATA_DIR")
    folder = Path(chosen).expanduser().resolve() if chosen else user_data_path("fmeaweb", appauthor=False)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        problem = f"must be a folder that can be written to, and {folder} is not: {error.strerror}."
        environment.refuse("FMEAWEB_DATA_DIR", problem)
    return folder


def sqlite_file(folder: Path) -> Path:
    path = folder / SQLITE_FILE
    if not path.exists():
        path.touch(mode=0o600)  # it will hold the experts' links
    return path


def secret_key(folder: Path) -> str:
    path = folder / KEY_FILE
    if not path.exists():
        _write_key(path)
    return path.read_text().strip()


def _write_key(path: Path) -> None:
    """Written aside (mode 0600) and linked into place: processes that start together read one whole key."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent)
    with os.fdopen(descriptor, "w") as file:
        file.write(secrets.token_urlsafe(50))
        file.flush()
        os.fsync(descriptor)
    try:
        os.link(draft, path)
    except OSError:
        if not path.exists():  # a file system without hard links
            os.replace(draft, path)
    Path(draft).unlink(missing_ok=True)
