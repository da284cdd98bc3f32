from fmeaweb.settings import *  # noqa: F403
from fmeaweb.settings import INSTALLED_APPS, MIDDLEWARE

INSTALLED_APPS = [*INSTALLED_APPS, "tests.services.faults"]
MIDDLEWARE = [*MIDDLEWARE, "tests.services.faults.middleware.fail_when_asked"]
