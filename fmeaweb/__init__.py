"""The site: settings, addresses, the Celery app and the command line."""

import os

# Set before NumPy loads. Its threads gain little here, and spin when the web server needs the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
