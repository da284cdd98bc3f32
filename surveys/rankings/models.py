from functools import cached_property
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.common.packing import unpack
from surveys.projects.models import Project
from surveys.questionnaires.models import Round
from surveys.taxonomies.models import FailureMode


class RunManager(models.Manager["Run"]):
    def get_queryset(self) -> models.QuerySet["Run"]:
        # The two documents can be megabytes each, so they load only when read.
        return super().get_queryset().defer("packed_study", "packed_result")


class Run(models.Model):
    """One ranking: its frozen input, its settings and, once done, its result."""

    class Status(models.TextChoices):
        QUEUED = "queued", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    project = models.ForeignKey(Project, models.CASCADE, related_name="runs")
    round = models.ForeignKey(Round, models.CASCADE, related_name="runs")
    number = models.PositiveIntegerField(default=1, help_text="Counted from 1 within the project.")
    label = models.CharField(_("name"), max_length=limits.NAME_LENGTH, blank=True)
    settings = models.JSONField()
    packed_study = models.BinaryField()
    fingerprint = models.CharField(max_length=64, help_text="SHA-256 of the frozen study's JSON.")
    outline = models.CharField(max_length=64, blank=True, help_text="See `staleness.outline_of`.")
    frozen_at = models.DateTimeField(help_text="When the answers were read.")
    what_if = models.BooleanField(default=False, help_text="Its weights were set by hand on another run.")
    launched_by = models.CharField(max_length=150, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    progress = models.FloatField(default=0, help_text="From 0 to 1.")
    attempts = models.PositiveSmallIntegerField(default=0)
    heartbeat_at = models.DateTimeField(null=True, blank=True)
    cancelled = models.BooleanField(default=False)
    error = models.TextField(blank=True)
    engine_version = models.CharField(max_length=20, blank=True)
    packed_result = models.BinaryField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    objects = RunManager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.label or _("Run %(number)d") % {"number": self.number}

    def get_absolute_url(self) -> str:
        page = "results:run" if self.status == self.Status.DONE else "runs:status"
        return reverse(page, args=[self.project_id, self.pk])

    @property
    def is_finished(self) -> bool:
        return self.status in (self.Status.DONE, self.Status.FAILED)

    @cached_property
    def study(self) -> dict[str, Any]:
        return unpack(self.packed_study)

    @cached_property
    def result(self) -> dict[str, Any]:
        """Empty until the run is done."""
        return unpack(self.packed_result) if self.status == self.Status.DONE and self.packed_result else {}


class Action(models.Model):
    """Something to be done about a failure mode."""

    class Status(models.TextChoices):
        PLANNED = "planned", _("Planned")
        UNDER_WAY = "under-way", _("Under way")
        DONE = "done", _("Done")
        DROPPED = "dropped", _("Dropped")

    project = models.ForeignKey(Project, models.CASCADE, related_name="actions")
    failure_mode = models.ForeignKey(FailureMode, models.RESTRICT, related_name="actions")
    description = models.TextField(_("what will be done"), max_length=limits.TEXT_LENGTH)
    owner = models.CharField(_("who is responsible"), max_length=limits.NAME_LENGTH, blank=True)
    due = models.DateField(_("due date"), null=True, blank=True)
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.PLANNED)
    expected = models.JSONField(
        default=dict, blank=True, help_text="Factor code to the level expected after."
    )
    after_round = models.PositiveSmallIntegerField(
        default=1, help_text="The last round with answers when `expected` was given. Later ones check it."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.description

    @property
    def is_open(self) -> bool:
        return self.status in (self.Status.PLANNED, self.Status.UNDER_WAY)

    @property
    def is_overdue(self) -> bool:
        return self.is_open and self.due is not None and self.due < timezone.localdate()
