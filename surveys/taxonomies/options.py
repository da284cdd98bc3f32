"""How the questionnaire asks: the scale, the weighting question, confidence, the welcome, consensus."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.errors import listing
from engine.reading.reader import Reader
from surveys.common.errors import NeedsConfirmation, study_errors_as_refusals
from surveys.common.text import tidied
from surveys.projects import history
from surveys.projects.models import Project
from surveys.taxonomies import editing, scales
from surveys.taxonomies.factors import ask_weights_again, has_own_levels
from surveys.taxonomies.layout import Document
from surveys.taxonomies.models import Factor

OPTIONS = {
    "levels": gettext_lazy("the number of levels"),
    "weighting_question": gettext_lazy("the weighting question"),
    "ask_confidence": gettext_lazy("whether experts are asked how sure they are"),
    "welcome_message": gettext_lazy("the welcome message"),
    "consensus_iqr": gettext_lazy("the consensus rule"),
}


@transaction.atomic
def change_options(project: Project, user: User | None, *, confirm: bool = False, **fields: Any) -> None:
    """Only the given options change."""
    editing.begin(project)
    editing.only(fields, OPTIONS)
    changes = {
        name: value for name, value in _checked(project, fields).items() if value != getattr(project, name)
    }
    if not changes:
        return
    if "levels" in changes and (obstacle := scale_obstacle(project)):
        raise ValidationError({"levels": obstacle})
    if not confirm and (consequences := _consequences(project, changes)):
        raise NeedsConfirmation(" ".join(consequences))
    names = listing([str(OPTIONS[name]) for name in changes])
    if "levels" in changes:
        for factor in project.factors.all():
            editing.write(factor, _rescaled(factor, changes["levels"]))
        changes.setdefault("consensus_iqr", None)
    if "weighting_question" in changes:
        # Otherwise runs would go on using the old source of weights by default.
        changes["settings"] = {key: value for key, value in project.settings.items() if key != "weighting"}
        ask_weights_again(project)
    editing.write(project, changes)
    history.record(project, user, _("Changed %(options)s.") % {"options": names})


def scale_obstacle(project: Project) -> str:
    """Why the number of levels cannot change, if it cannot."""
    if project.factors.filter(ratings__level__isnull=False).exists():
        return _(
            "Experts have already rated on this scale, and their levels would mean something else on "
            "another. To use another scale, copy the project without its answers in Settings."
        )
    if any(project.actions.values_list("expected", flat=True)):
        return _("Some actions give the levels expected afterwards on this scale. Clear those levels first.")
    return ""


def _checked(project: Project, fields: Document) -> Document:
    # The engine never reads the welcome message, but its rule for storable text is the one that we want.
    reader = Reader()
    if "welcome_message" in fields:
        reader.text(fields["welcome_message"], "welcome_message")
    draft = Project(**{"levels": project.levels} | {name: tidied(fields[name]) for name in fields})
    draft.clean_fields(exclude=[field.name for field in Project._meta.fields if field.name not in fields])
    if draft.consensus_iqr is not None:
        reader.number(draft.consensus_iqr, "consensus_iqr", high=draft.levels - 1)
    with study_errors_as_refusals():
        reader.stop_on_problems()
    return {name: getattr(draft, name) for name in fields}


def _consequences(project: Project, changes: Document) -> list[str]:
    consequences = []
    if "levels" in changes:
        if own := [factor.name for factor in project.factors.all() if has_own_levels(factor, project.levels)]:
            consequences.append(
                _("The labels and meanings written for %(names)s will be replaced by standard ones.")
                % {"names": listing(own)}
            )
        if project.consensus_iqr is not None and "consensus_iqr" not in changes:
            consequences.append(_("Your consensus rule is counted in levels, so it returns to the default."))
    if "weighting_question" in changes and project.rounds.filter(judgements__isnull=False).exists():
        consequences.append(
            _(
                "Experts have already answered a weighting question, and that does not answer another. Their "
                "answers are kept and may still be a run's default, so check its weights when you launch it."
            )
        )
    if "ask_confidence" in changes and project.factors.filter(ratings__level__isnull=False).exists():
        consequences.append(
            _(
                "Experts have already given ratings. One given without saying how sure counts in full, and "
                "one given with it counts for less, so earlier and later ratings would not count alike."
            )
        )
    return consequences


def _rescaled(factor: Factor, levels: int) -> Document:
    """Standard wording for a standard factor. Any other is left with none, and shows neutral labels."""
    code = scales.standard_code(vars(factor))
    standard = scales.standard_factor(code, levels) if code else {}
    return {name: standard.get(name, []) for name in ("labels", "meanings")}
