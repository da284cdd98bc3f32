import secrets

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.common.addresses import full_address
from surveys.projects.models import Project
from surveys.taxonomies.models import Group


def new_link_token() -> str:
    return secrets.token_urlsafe(24)


class OnThePanel(models.Manager["Expert"]):
    def get_queryset(self) -> models.QuerySet["Expert"]:
        return super().get_queryset().filter(removed_at__isnull=True)


class Expert(models.Model):
    """A removed expert's row stays: closed rounds need it, and nobody else may get the code."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="experts")
    code = models.CharField(_("code"), max_length=limits.CODE_LENGTH)
    name = models.CharField(_("name"), max_length=limits.NAME_LENGTH, blank=True)
    email = models.EmailField(_("email address"), blank=True)
    # Kept readable, since the analyst must be able to copy the link again. Null once revoked.
    token = models.CharField(max_length=64, unique=True, null=True, blank=True, default=new_link_token)
    weight = models.FloatField(_("weight"), null=True, blank=True)
    expertise = models.PositiveSmallIntegerField(
        _("expertise"), null=True, blank=True, validators=[MinValueValidator(1), MaxValueValidator(5)]
    )
    groups = models.ManyToManyField(
        Group, blank=True, related_name="experts", help_text="Asked only about these and their subgroups."
    )
    from_worksheet = models.BooleanField(default=False, help_text="Until it is given a name or an address.")
    consented_at = models.DateTimeField(null=True, blank=True)
    erased_at = models.DateTimeField(null=True, blank=True)
    removed_at = models.DateTimeField(null=True, blank=True)

    objects = OnThePanel()
    everyone = models.Manager["Expert"]()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["project", "code"], name="unique_expert_code")]

    def __str__(self) -> str:
        return self.code

    @property
    def is_worksheet(self) -> bool:
        """Nobody is behind it, so it is neither invited nor waited for. Using its link makes it a person."""
        return self.from_worksheet and not self.consented_at

    def link(self, request: HttpRequest | None = None) -> str | None:
        return full_address(reverse("expert:start", args=[self.token]), request) if self.token else None


class Invitation(models.Model):
    """One mail to one expert: an invitation or a reminder."""

    class Status(models.TextChoices):
        QUEUED = "queued", _("Waiting to be sent")
        SENDING = "sending", _("Being sent")
        SENT = "sent", _("Sent")
        FAILED = "failed", _("Failed")
        UNCONFIRMED = "unconfirmed", _("Not confirmed")

    WENT_WRONG = (Status.FAILED, Status.UNCONFIRMED)

    round = models.ForeignKey("questionnaires.Round", models.CASCADE, related_name="invitations")
    expert = models.ForeignKey(Expert, models.CASCADE, related_name="invitations")
    reminder = models.BooleanField(default=False)
    message = models.TextField(blank=True)
    site = models.TextField(help_text="The link's base: a worker does not know where the site is served.")
    reply_to = models.EmailField(blank=True)
    status = models.CharField(max_length=12, choices=Status, default=Status.QUEUED, db_index=True)
    error = models.TextField(blank=True)
    changed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.expert}: {self.status}"
