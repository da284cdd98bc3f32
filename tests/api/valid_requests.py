"""For each operation that needs one, a body that succeeds in `tests.routes.World`."""

import io

from openpyxl import load_workbook

from surveys.exchange.offline.workbook import questionnaire_workbook
from surveys.projects import team
from surveys.projects.models import Project, Role
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.rankings.launching import launch
from surveys.taxonomies import factors, failure_modes
from tests import studies

NAMED = {"name": "Something new"}
WEIGHTS = {"weights": {"S": 4, "O": 3, "D": 2, "E": 1}}
BODIES = {
    "projects_create": {"title": "Depot"},
    "projects_copy": {"title": "Depot"},
    "failure_modes_create": NAMED,
    "failure_modes_bulk": {"failure_modes": [NAMED]},
    "failure_modes_move": {"to": 2},
    "failure_modes_replace": NAMED,
    "groups_create": NAMED,
    "groups_move": {"to": 2},
    "factors_create": NAMED,
    "factors_move": {"to": 2},
    "factors_replace": NAMED,
    "factors_weights": WEIGHTS,
    "experts_create": NAMED,
    "experts_bulk": {"experts": [NAMED]},
    "experts_store_answers": {"ratings": {"FM1": {"S": {"level": 2}}}},
    "proposals_create": {"expert": "E1", **NAMED},
    "runs_what_if": WEIGHTS,
    "runs_save_what_if": WEIGHTS,
    "actions_create": {"failure_mode": "FM1", "description": "Fit retarders"},
    "team_invitations_create": {"role": "viewer"},
    "tokens_create": NAMED,
}


def prepare(operation, world, owner, colleague):
    """Bring about what the operation needs. Gives its body, and the ids that differ from the world's."""
    project, ids = world.project, {}
    body = BODIES.get(operation, {})
    if operation.startswith("import_answers"):
        body = {
            "file": filled_in(questionnaire_workbook(current_round(project), world.expert)),
            "conflicts": "replace",
        }
    elif operation.startswith("import_"):
        body = studies.simulated(failure_modes=6, experts=0)
    elif operation.startswith("members_"):
        ids["pk"] = project.memberships.create(user=colleague, role=Role.VIEWER).pk
    elif operation == "join_create":
        other = Project.objects.create(title="Another")
        other.memberships.create(user=colleague, role=Role.OWNER)
        body = {"link": team.invite(other, colleague, Role.VIEWER, "").link}
    elif operation == "failure_modes_restore":
        failure_modes.remove_failure_modes(project, owner, [project.failure_modes.get(pk=world.mode.pk)])
    elif operation == "factors_restore":
        factors.remove_factor(project.factors.first(), owner, confirm=True)
    elif operation == "rounds_reopen":
        rounds.close_round(current_round(project), owner)
    elif operation == "runs_cancel":
        ids["pk"] = launch(current_round(project), owner, {}).pk
    return body, ids


def filled_in(workbook):
    book, filled = load_workbook(io.BytesIO(workbook)), io.BytesIO()
    next(row for row in book["Ratings"] if str(row[2].value).endswith("(S)"))[3].value = 7
    book.save(filled)
    return filled.getvalue()
