from fmeaweb.settings import *  # noqa: F403
from fmeaweb.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.services.faults"]
