from django.db import models
from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.projects.models import Project
from surveys.questionnaires.models.panel import Expert
from surveys.taxonomies.models import Factor, FailureMode


class Round(models.Model):
    """One pass of the questionnaire. A project always has one, and only its latest can be open."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="rounds")
    number = models.PositiveSmallIntegerField()
    opened_at = models.DateTimeField(default=timezone.now)
    deadline = models.DateTimeField(null=True, blank=True)
    closed_at = models.DateTimeField(null=True, blank=True)
    ask_weights = models.BooleanField(default=True)
    sealed = models.JSONField(null=True, blank=True, help_text="Once closed: its wording and its experts.")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="unique_round_number")]

    def __str__(self) -> str:
        return _("Round %(number)d") % {"number": self.number}

    @property
    def is_open(self) -> bool:
        return self.closed_at is None and (self.deadline is None or timezone.now() < self.deadline)

    def has_answers(self) -> bool:
        return self.ratings.exists() or self.judgements.exists()


class SettledCell(models.Model):
    """A failure mode and factor that a later round does not ask again."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="settled_cells")
    failure_mode = models.ForeignKey(FailureMode, models.CASCADE, related_name="+")
    factor = models.ForeignKey(Factor, models.CASCADE, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["round", "failure_mode", "factor"], name="unique_settled_cell")
        ]

    def __str__(self) -> str:
        return f"{self.failure_mode_id}/{self.factor_id}"


class Participation(models.Model):
    """An expert has started a round, and perhaps submitted it."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="participations")
    expert = models.ForeignKey(Expert, models.CASCADE, related_name="participations")
    started_at = models.DateTimeField(default=timezone.now)
    submitted_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["round", "expert"], name="one_participation")]

    def __str__(self) -> str:
        return f"{self.expert}, {self.round}"
