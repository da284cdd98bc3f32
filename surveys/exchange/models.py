from django.conf import settings
from django.db import models

from surveys.projects.models import Project
from surveys.questionnaires.models import Expert


class Upload(models.Model):
    """A file between its preview and its import. With an expert, it is their filled-in workbook."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="uploads")
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="uploads")
    expert = models.ForeignKey(Expert, models.CASCADE, null=True, related_name="uploads")
    filename = models.CharField(max_length=255, blank=True, help_text="Empty for pasted cells.")
    data = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.filename
