from django.conf import settings as site_settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from engine import limits


class Role(models.TextChoices):
    """From the least rights to the most."""

    VIEWER = "viewer", _("Viewer")
    ANALYST = "analyst", _("Analyst")
    OWNER = "owner", _("Owner")

    def covers(self, needed: "Role") -> bool:
        return Role.values.index(self) >= Role.values.index(needed)


class WeightingQuestion(models.TextChoices):
    BEST_WORST = "best-worst", _("Best and worst")
    PAIRWISE = "pairwise", _("Every pair")
    IMPORTANCE = "importance", _("Simple importance")
    NONE = "none", _("None")


class Project(models.Model):
    title = models.CharField(_("title"), max_length=limits.NAME_LENGTH)
    description = models.TextField(_("description"), max_length=limits.TEXT_LENGTH, blank=True)
    levels = models.PositiveSmallIntegerField(
        _("levels"), default=10, validators=[MinValueValidator(3), MaxValueValidator(10)]
    )
    weighting_question = models.CharField(
        max_length=20, choices=WeightingQuestion, default=WeightingQuestion.BEST_WORST
    )
    ask_confidence = models.BooleanField(default=True)
    consensus_iqr = models.FloatField(
        null=True, blank=True, validators=[MinValueValidator(0), MaxValueValidator(9)]
    )
    welcome_message = models.TextField(max_length=limits.TEXT_LENGTH, blank=True)
    invitation_message = models.TextField(max_length=limits.TEXT_LENGTH, blank=True)
    settings = models.JSONField(default=dict, blank=True, help_text="What a run uses unless told otherwise.")
    created_at = models.DateTimeField(auto_now_add=True)
    archived_at = models.DateTimeField(null=True, blank=True)

    # The role of the user who asked, set by `access`.
    role: Role = Role.VIEWER

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("workspace:overview", args=[self.pk])

    def lock(self) -> None:
        """Inside a transaction: wait for other edits of this project, and read what they wrote."""
        self.refresh_from_db(from_queryset=Project.objects.select_for_update(no_key=True))

    @property
    def is_owner(self) -> bool:
        return self.role == Role.OWNER

    @property
    def sees_names(self) -> bool:
        """Whether the user may see experts' names, addresses and links."""
        return self.role.covers(Role.ANALYST)

    @property
    def can_edit(self) -> bool:
        return self.role.covers(Role.ANALYST) and self.archived_at is None


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(site_settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_per_member")]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"


class TeamInvitation(models.Model):
    """A link that lets one colleague join, with an account they have or a new one."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="team_invitations")
    invited_by = models.ForeignKey(site_settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    email = models.EmailField(_("email address"), blank=True)
    role = models.CharField(_("role"), max_length=10, choices=Role, default=Role.ANALYST)
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.email} ({self.role})"


class ApiToken(models.Model):
    user = models.ForeignKey(site_settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = models.CharField(_("name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class Event(models.Model):
    """One line of a project's history. It names experts by code only, since viewers read it."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="events")
    actor = models.CharField(max_length=150, blank=True)
    text = models.TextField()
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.text
