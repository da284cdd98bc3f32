"""The product's own settings, kept away from the user's data folder and mail server."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="fmeaweb-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["FMEAWEB_DATA_DIR"] = _folder
for _name in ("EMAIL_URL", "FMEAWEB_URL", "FMEAWEB_OPEN_SIGN_UP", "FMEAWEB_TIME_ZONE"):
    os.environ.pop(_name, None)

from fmeaweb.settings import *  # noqa: E402, F403
from fmeaweb.settings import DATA_DIR, DATABASES  # noqa: E402

# Jobs run in the test's process. The tests in services/ start real workers on Redis.
REDIS_URL = ""
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# A file, since threads cannot share an in-memory database; and a name that no other test run has.
_sqlite = DATABASES["default"]["ENGINE"].endswith("sqlite3")
DATABASES["default"]["TEST"] = {
    "NAME": str(DATA_DIR / "test.sqlite3") if _sqlite else f"test_fmeaweb_{os.getpid()}"
}
DATABASES["default"]["CONN_MAX_AGE"] = 0
