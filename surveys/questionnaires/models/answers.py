from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.questionnaires.models.panel import Expert
from surveys.questionnaires.models.rounds import Round
from surveys.taxonomies.models import Factor, FailureMode, Group


class Confidence(models.TextChoices):
    VERY_LOW = "VL", _("Guessing")
    LOW = "L", _("Unsure")
    MEDIUM = "M", _("Fairly sure")
    HIGH = "H", _("Sure")
    VERY_HIGH = "VH", _("Very sure")


class Answer(models.Model):
    """A round holds a full set of answers: those not given again are copies from the round before."""

    # The unique constraints begin with the round, and serve as its index.
    round = models.ForeignKey(Round, models.CASCADE, related_name="%(class)ss", db_index=False)
    expert = models.ForeignKey(Expert, models.RESTRICT, related_name="%(class)ss")
    confidence = models.CharField(max_length=2, choices=Confidence, blank=True)
    carried = models.BooleanField(default=False, help_text="Copied from the round before, not given again.")
    stamp = models.BigIntegerField(default=0, help_text="When it was given, in ms: the later one wins.")
    confidence_stamp = models.BigIntegerField(default=0)
    saved_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True


class Rating(Answer):
    failure_mode = models.ForeignKey(FailureMode, models.RESTRICT, related_name="ratings")
    factor = models.ForeignKey(Factor, models.RESTRICT, related_name="ratings")
    level = models.PositiveSmallIntegerField(null=True, blank=True, help_text="Null: cannot judge.")
    comment = models.TextField(max_length=limits.TEXT_LENGTH, blank=True)
    comment_stamp = models.BigIntegerField(default=0)
    comment_hidden = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["round", "expert", "failure_mode", "factor"], name="one_rating")
        ]
        indexes = [models.Index(fields=["round"], condition=~models.Q(comment=""), name="commented_ratings")]

    def __str__(self) -> str:
        return f"{self.failure_mode_id}/{self.factor_id}: {self.level}"


class Judgement(Answer):
    """An answer about the factors' weights. `first` and `second` are factor codes.

    A comparison names both of its factors, so it keeps its meaning when the expert picks another best.

    | kind        | first  | second | value                                              |
    | best, worst |        |        | a factor's code                                    |
    | comparison  | more   | less   | EI, WI, FI, VI or AI                               |
    | pairwise    | lower  | higher | 1..9 if `first` matters more, -1..-9 if `second`   |
    | importance  | factor |        | 1..5                                               |

    Lower and higher mean the order in which the two codes sort.
    """

    class Kind(models.TextChoices):
        BEST = "best"
        WORST = "worst"
        COMPARISON = "comparison"
        PAIRWISE = "pairwise"
        IMPORTANCE = "importance"

    kind = models.CharField(max_length=10, choices=Kind)
    first = models.CharField(max_length=limits.CODE_LENGTH, blank=True)
    second = models.CharField(max_length=limits.CODE_LENGTH, blank=True)
    value = models.CharField(max_length=limits.CODE_LENGTH)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["round", "expert", "kind", "first", "second"], name="one_judgement"
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.first} {self.second}: {self.value}"


class Proposal(models.Model):
    """A failure mode that an expert finds missing."""

    class Status(models.TextChoices):
        OPEN = "open", _("Waiting")
        ACCEPTED = "accepted", _("Accepted")
        DECLINED = "declined", _("Declined")

    round = models.ForeignKey(Round, models.CASCADE, related_name="proposals")
    expert = models.ForeignKey(Expert, models.CASCADE, related_name="proposals")
    name = models.CharField(_("name"), max_length=limits.NAME_LENGTH)
    description = models.TextField(_("description"), max_length=limits.TEXT_LENGTH, blank=True)
    group = models.ForeignKey(Group, models.SET_NULL, null=True, blank=True, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["round", "expert", "name"], name="one_proposal")]

    def __str__(self) -> str:
        return self.name
