"""Every route of the product, and a project that has one of everything for them to point at."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django.urls import get_resolver, reverse

from surveys.common import jobs
from surveys.exchange.importing import uploads
from surveys.projects import team, tokens
from surveys.projects.models import Role
from surveys.questionnaires.answers import answering
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Invitation
from surveys.questionnaires.recruiting import experts
from surveys.questionnaires.study_import import create_project
from surveys.rankings.actions.editing import add_action
from surveys.rankings.launching import launch
from tests import studies

MARKUP = "<script>alert(1)</script>\"'><img src=x onerror=alert(1)>"


@dataclass(frozen=True)
class Route:
    name: str
    pattern: str
    arguments: tuple
    methods: tuple

    @property
    def is_api(self):
        return self.name.startswith("api:")


def all_routes(patterns=None, space="", prefix="", arguments=()):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        text, names = prefix + str(entry.pattern), (*arguments, *entry.pattern.regex.groupindex)
        if hasattr(entry, "url_patterns"):
            inner = f"{entry.namespace}:" if entry.namespace else space
            yield from all_routes(entry.url_patterns, inner, text, names)
        else:
            methods = [name for name in getattr(entry.callback, "actions", ["get", "post"]) if name != "head"]
            yield Route(f"{space}{entry.name}", text, names, tuple(methods))


class World:
    """A project in its second round, in which all text holds markup and the word `secret`.

    Its expert's personal details hold `private` as well, and so does a hidden comment.
    """

    def __init__(self, owner, secret, members=()):
        self.secret, self.private = secret, f"private-{secret}"
        text = f"{secret} {MARKUP}"
        self.project = project = create_project(owner, _study(text))
        for user, role in members:
            project.memberships.create(user=user, role=role)
        self.expert = expert = project.experts.first()
        experts.edit_expert(
            expert, owner, name=f"{self.private} {MARKUP}", email=f"{self.private}@example.org"
        )
        answering.consent(expert)
        project.experts.last().ratings.update(comment=self.private, comment_hidden=True)
        self.revoked_token = (revoked := project.experts.all()[1]).token
        experts.revoke_link(revoked, owner)
        self.mode = project.failure_modes.first()
        self.runs = [launch(current_round(project), owner, {"draws": 50, "seed": n}, text) for n in range(2)]
        jobs.run_waiting()
        action = add_action(
            project, owner, failure_mode=self.mode, description=text, owner=text, expected={"O": 1}
        )
        round_ = rounds.open_next_round(current_round(project), owner)
        Invitation.objects.create(
            round=round_, expert=expert, status="failed", error=f"{expert.email} {MARKUP}"
        )
        cells = f"Failure mode,Severity,Occurrence\n{secret} <script>,3,4\n".encode()
        self.ids = {
            "project": project.pk,
            "expert": expert.pk,
            "failure_mode": self.mode.pk,
            "group": project.groups.first().pk,
            "factor": project.factors.first().pk,
            "run": self.runs[0].pk,
            "action": action.pk,
            "proposal": answering.propose(expert, None, text, text).pk,
            "rating": expert.ratings.exclude(comment="").earliest("id").pk,
            "member": project.memberships.get(user=owner).pk,
            "invitation": team.invite(project, owner, Role.VIEWER, expert.email).invitation.pk,
            "token": tokens.issue(owner, text)[0].pk,
            "upload": uploads.hold(owner, cells, f"{secret}.csv", None).pk,
            "project_upload": uploads.hold(owner, cells, f"{secret}.csv", project).pk,
        }

    def address(self, route, **instead):
        kind = route.pattern.partition("/<int:pk>")[0].rpartition("/")[2].removesuffix("s").replace("-", "_")
        kind = {"comment": "rating", "team_invitation": "invitation"}.get(kind, kind)
        known = {f"{name}_id": value for name, value in self.ids.items()}
        known |= {"pk": self.ids.get(kind), "number": 2, "round_number": 2, "uidb64": "MQ"}
        known |= {"token": self.expert.token if route.name.startswith("expert:") else "unknown"}
        if "project_id" in route.arguments:
            known["upload_id"] = self.ids["project_upload"]
        query = {
            "failure_mode": {"code": self.mode.code},
            "compare": {"with" if route.is_api else "second": self.runs[1].pk},
            "chart_svg": {"name": "scores"},
            "chart_png": {"name": "scores"},
        }.get(route.name.rpartition(":")[2].removeprefix("runs-"))
        path = reverse(route.name, kwargs={name: (known | instead)[name] for name in route.arguments})
        return f"{path}?{urlencode(query)}" if query else path


def _study(text):
    study = studies.simulated(failure_modes=4, experts=5) | {"title": text, "description": text}
    for entry in (*study["factors"], *study["groups"], *study["failure_modes"]):
        entry.update(name=f"{entry['name']} {text}", description=text)
    for factor in study["factors"]:
        factor.update(labels=[f"{level} {text}" for level in range(10)], meanings=[text] * 10)
    for mode in study["failure_modes"]:
        mode.update(effect=text, cause=text, controls=text)
    for expert in study["experts"]:
        expert["ratings"]["FM1"]["S"]["comment"] = text
    return study
