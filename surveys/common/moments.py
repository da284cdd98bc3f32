from datetime import datetime

from django.utils import timezone
from django.utils.formats import date_format


def moment(when: datetime) -> str:
    """With its time zone, for text that may be read anywhere."""
    return date_format(timezone.localtime(when), "j F Y, H:i T")
