from celery import shared_task

from surveys.common import jobs
from surveys.exchange.importing import uploads


@shared_task(name="fmeaweb.forget_upload")
def forget_upload(upload_id: int) -> None:
    uploads.expired().filter(pk=upload_id).delete()


jobs.register(forget_upload, lambda: uploads.expired().values_list("id", flat=True))
