from datetime import timedelta

from django.utils import timezone

from surveys.common import jobs
from surveys.exchange.importing import uploads
from surveys.exchange.models import Upload
from surveys.projects.models import Project
from surveys.questionnaires.models import Expert
from surveys.questionnaires.recruiting.leaving import erase_details


def held():
    return sorted(Upload.objects.values_list("filename", flat=True))


def test_an_upload_goes_after_its_day_though_nobody_uploads_again(owner):
    old = uploads.hold(owner, b"x", "old.csv")
    uploads.hold(owner, b"x", "new.csv")
    Upload.objects.filter(pk=old.pk).update(
        created_at=timezone.now() - uploads.KEPT_FOR - timedelta(seconds=1)
    )
    jobs.run_waiting()
    assert held() == ["new.csv"]


def test_erasing_an_expert_deletes_the_uploads_that_may_name_them(owner):
    project, elsewhere = Project.objects.create(title="Pump"), Project.objects.create(title="Valve")
    erased, other = (Expert.objects.create(project=project, code=code) for code in ("E1", "E2"))
    uploads.hold(owner, b"x", "panel.csv", project)
    uploads.hold(owner, b"x", "theirs.xlsx", project, erased)
    uploads.hold(owner, b"x", "other expert.xlsx", project, other)
    uploads.hold(owner, b"x", "other project.csv", elsewhere)
    erase_details(erased, owner)
    assert held() == ["other expert.xlsx", "other project.csv"]
