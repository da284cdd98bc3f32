from django.urls import include, path

from fmeaweb.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("", include("surveys.questionnaires.expert.urls")),
    path("", include("surveys.workspace.urls")),
    path("", include("surveys.projects.accounts.urls")),
    path("", include("surveys.projects.urls")),
    path("", include("surveys.taxonomies.urls")),
    path("", include("surveys.questionnaires.panel.urls")),
    path("", include("surveys.rankings.runs.urls")),
    path("", include("surveys.rankings.results.urls")),
    path("", include("surveys.rankings.actions.urls")),
    path("", include("surveys.exchange.importing.urls")),
    path("", include("surveys.exchange.exporting.urls")),
    path("api/v1/", include("surveys.api.urls")),
]
