from django.urls import path

from surveys.rankings.runs import compare_views, views, what_if_views

app_name = "runs"
PROJECT = "projects/<int:project_id>/"
RUN = PROJECT + "runs/<int:run_id>/"
urlpatterns = [
    path(PROJECT + "results/", views.latest, name="latest"),
    path(PROJECT + "runs/", views.run_list, name="list"),
    path(PROJECT + "runs/new/", views.launch, name="launch"),
    path(PROJECT + "runs/compare/", compare_views.compare, name="compare"),
    path(RUN + "status/", views.status, name="status"),
    path(RUN + "cancel/", views.cancel, name="cancel"),
    path(RUN + "what-if/", what_if_views.what_if_page, name="what_if"),
    path(RUN + "what-if/save/", what_if_views.save, name="save_what_if"),
]
