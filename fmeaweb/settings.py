"""Settings, all from the environment: docs/server.md lists the variables."""

from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from csp.constants import NONE, SELF

from fmeaweb import environment, logs, request_limits
from fmeaweb.data_folder import data_folder, secret_key, sqlite_file
from surveys.api import settings as api_settings

PACKAGE_DIR = Path(__file__).resolve().parent
DATA_DIR = data_folder()

DEBUG = False
SECRET_KEY = environment.chosen_secret_key() or secret_key(DATA_DIR)

# Addresses
SITE_URL = environment.site_url()
SERVED_URL = "http://127.0.0.1:8000"  # `serve` puts its real address here
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
if SITE_URL:
    ALLOWED_HOSTS.append(environment.bracketed(urlsplit(SITE_URL).hostname or ""))
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
if SITE_URL.startswith("https://"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
# Neither waitress nor our gunicorn speaks TLS, so https means that a proxy stands in front.
PROXIES = environment.count("FMEAWEB_PROXIES", 1 if SITE_URL.startswith("https://") else 0)

# These are the ceilings; `limit_bodies` holds each route to its own.
DATA_UPLOAD_MAX_MEMORY_SIZE = request_limits.IMPORT_BYTES
DATA_UPLOAD_MAX_NUMBER_FIELDS = request_limits.FORM_FIELDS

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "django.forms",
    "axes",
    "csp",
    "django_htmx",
    "django_filters",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "fmeaweb",
    "surveys.common",
    "surveys.projects",
    "surveys.taxonomies",
    "surveys.questionnaires",
    "surveys.rankings",
    "surveys.exchange",
    "surveys.workspace",
    "surveys.api",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "fmeaweb.middleware.StaticFiles",
    "fmeaweb.middleware.find_client_address",
    "fmeaweb.middleware.log_requests",
    "fmeaweb.middleware.keep_out_of_caches",
    "csp.middleware.CSPMiddleware",
    "fmeaweb.middleware.limit_bodies",
    "fmeaweb.middleware.DatabaseOutage",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "fmeaweb.urls"
WSGI_APPLICATION = "fmeaweb.wsgi.application"

# Pages. The wheel carries templates/ inside this package; a checkout has it at the top.
_templates = PACKAGE_DIR / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_templates if _templates.is_dir() else PACKAGE_DIR.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "django.templatetags.static"],
        },
    }
]
FORM_RENDERER = "surveys.common.forms.Renderer"
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True  # so that there is no collectstatic step
WHITENOISE_MAX_AGE = 0  # browsers ask whether a file changed, so no old script outlives an upgrade
LANGUAGE_CODE = "en-gb"
TIME_ZONE = environment.time_zone()
USE_TZ = True

# Data
_database = environment.database() or {"ENGINE": "django.db.backends.sqlite3", "NAME": sqlite_file(DATA_DIR)}
if _database["ENGINE"].endswith("sqlite3"):
    # With SQLite's own defaults, concurrent writers fail with "database is locked".
    _options: dict[str, Any] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
    }
else:
    # So that a server which vanishes is noticed in a minute, not after the system's two hours.
    _options = {"connect_timeout": 10, "keepalives_idle": 30, "keepalives_interval": 5}
_database["OPTIONS"] = _options | _database.get("OPTIONS", {})
DATABASES: dict[str, dict[str, Any]] = {
    "default": {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, **_database}
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Background jobs
REDIS_URL = environment.redis_url()
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_TASK_IGNORE_RESULT = True
# Together, these keep a busy worker from holding a run that an idle one could take.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_TASK_ACKS_LATE = True
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None

# Mail
_mail = environment.mail()
vars().update(_mail)
MAIL_ENABLED = bool(_mail)
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = environment.text(
    "FMEAWEB_MAIL_FROM", f"fmeaweb@{urlsplit(SITE_URL).hostname or 'localhost'}"
)

# Accounts
OPEN_SIGN_UP = environment.switch("FMEAWEB_OPEN_SIGN_UP")
LOGIN_URL = LOGOUT_REDIRECT_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "/"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = 0.25  # hours
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_LOCKOUT_TEMPLATE = "projects/accounts/locked.html"

# API
REST_FRAMEWORK = api_settings.rest_framework(environment.count("FMEAWEB_API_RATE", 3000))
SPECTACULAR_SETTINGS = api_settings.SPECTACULAR

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "base-uri": [NONE],
        "object-src": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

LOGGING = logs.configuration(environment.choice("FMEAWEB_LOG_LEVEL", ["info", "warning"], "info").upper())
