from django.db import models

from surveys.projects.models import Project


class Example(models.Model):
    """An example study that has been added. The row outlives the project, so a deleted one stays deleted."""

    key = models.CharField(max_length=20, unique=True)
    project = models.OneToOneField(Project, models.SET_NULL, null=True, related_name="example")

    def __str__(self) -> str:
        return self.key
