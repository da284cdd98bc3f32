from django.urls import path, re_path
from django.utils.text import camel_case_to_spaces
from django.views.generic import RedirectView, TemplateView
from rest_framework.routers import SimpleRouter

from surveys.api import document
from surveys.api.protocol import no_such_route
from surveys.api.resources import (
    account,
    actions,
    catalogue,
    experts,
    importing,
    layout,
    projects,
    reviews,
    rounds,
    runs,
    team,
)

router = SimpleRouter(use_regex_path=False)
for prefix, endpoint in {
    "templates": catalogue.Templates,
    "projects": projects.Projects,
    "projects/import": importing.ImportAsProject,
    "projects/<int:project_id>/import": importing.ImportIntoProject,
    "projects/<int:project_id>/history": projects.History,
    "projects/<int:project_id>/failure-modes": layout.FailureModes,
    "projects/<int:project_id>/groups": layout.Groups,
    "projects/<int:project_id>/factors": layout.Factors,
    "projects/<int:project_id>/experts": experts.Experts,
    "projects/<int:project_id>/experts/<int:expert_id>/answers/import": importing.ImportAnswers,
    "projects/<int:project_id>/invitations": reviews.Invitations,
    "projects/<int:project_id>/comments": reviews.Comments,
    "projects/<int:project_id>/proposals": reviews.Proposals,
    "projects/<int:project_id>/rounds": rounds.Rounds,
    "methods": catalogue.Methods,
    "projects/<int:project_id>/runs": runs.ProjectRuns,
    "runs": runs.Runs,
    "projects/<int:project_id>/actions": actions.Actions,
    "projects/<int:project_id>/members": team.Members,
    "projects/<int:project_id>/team-invitations": team.TeamInvitations,
    "join": team.Join,
    "account/tokens": account.Tokens,
}.items():
    router.register(prefix, endpoint, basename=camel_case_to_spaces(endpoint.__name__).replace(" ", "-"))

RUN_FILES = {
    "ranking.csv": "ranking",
    "workbook.xlsx": "workbook",
    "report.docx": "report",
    "chart.svg": "chart_svg",
    "chart.png": "chart_png",
}

app_name = "api"
urlpatterns = [
    *router.urls,
    *(
        path(f"runs/<int:pk>/{file}", runs.Runs.as_view({"get": name}, basename="runs"), name=f"runs-{name}")
        for file, name in RUN_FILES.items()
    ),
    path(
        "account/",
        account.Account.as_view({"get": "retrieve", "patch": "partial_update"}, basename="account"),
        name="account",
    ),
    path("schema/", document.serve, name="schema"),
    path("docs/", TemplateView.as_view(template_name="api/docs.html"), name="docs"),
    path("", RedirectView.as_view(pattern_name="api:docs"), name="root"),
    re_path(r"", no_such_route, name="unknown"),
]
