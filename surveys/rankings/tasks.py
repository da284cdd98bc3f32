from celery import shared_task

from surveys.common import jobs
from surveys.rankings import execution


@shared_task(name="fmeaweb.rank")
def rank(run_id: int) -> None:
    execution.execute(run_id)


ranking_job = jobs.register(rank, execution.waiting_runs)
