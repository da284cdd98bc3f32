"""What is rated (failure modes, in groups) and what it is rated on (risk factors).

Answers point at factors and failure modes, so one that has answers is retired, never deleted.
Maps per factor are keyed by the factor's code, which never changes.
"""

from typing import Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.projects.models import Project


class Item(models.Model):
    code = models.CharField(_("code"), max_length=limits.CODE_LENGTH)
    name = models.CharField(_("name"), max_length=limits.NAME_LENGTH)
    description = models.TextField(_("description"), max_length=limits.TEXT_LENGTH, blank=True)
    position = models.PositiveIntegerField(default=0)

    class Meta:
        abstract = True
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint(fields=["project", "code"], name="unique_%(class)s_code")]

    def __str__(self) -> str:
        return f"{self.code} {self.name}"


class Retirable(models.QuerySet):
    def active(self) -> Self:
        return self.filter(retired=False)


class Factor(Item):
    project = models.ForeignKey(Project, models.CASCADE, related_name="factors")
    labels = models.JSONField(default=list, blank=True, help_text="One per level, least risk first.")
    meanings = models.JSONField(default=list, blank=True, help_text="One per level, least risk first.")
    weight = models.JSONField(null=True, blank=True, help_text="A number, or [l, m, u].")
    retired = models.BooleanField(default=False)

    objects = Retirable.as_manager()


class Group(Item):
    project = models.ForeignKey(Project, models.CASCADE, related_name="groups")
    parent = models.ForeignKey("self", models.RESTRICT, null=True, blank=True, related_name="children")
    factor_weights = models.JSONField(default=dict, blank=True)


class FailureMode(Item):
    project = models.ForeignKey(Project, models.CASCADE, related_name="failure_modes")
    group = models.ForeignKey(Group, models.RESTRICT, null=True, blank=True, related_name="failure_modes")
    effect = models.TextField(_("effect"), max_length=limits.TEXT_LENGTH, blank=True)
    cause = models.TextField(_("cause"), max_length=limits.TEXT_LENGTH, blank=True)
    controls = models.TextField(_("current controls"), max_length=limits.TEXT_LENGTH, blank=True)
    share = models.FloatField(_("share of its group"), null=True, blank=True)
    evaluation_risk = models.JSONField(default=dict, blank=True)
    acceptable_risk = models.JSONField(default=dict, blank=True)
    incidents = models.JSONField(default=dict, blank=True, help_text="Year to count.")
    retired = models.BooleanField(default=False)

    objects = Retirable.as_manager()
