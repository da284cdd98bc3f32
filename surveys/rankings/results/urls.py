from django.urls import include, path

from surveys.rankings.results import downloads, views
from surveys.rankings.results.failure_mode import failure_mode

app_name = "results"
of_a_run = [
    path("", views.ranking, name="run"),
    path("unranked/", views.unranked, name="unranked"),
    path("weights/", views.weights, name="weights"),
    path("sensitivity/", views.sensitivity, name="sensitivity"),
    path("agreement/", views.agreement, name="agreement"),
    path("methods/", views.methods, name="methods"),
    path("working/", views.working, name="working"),
    path("failure-mode/", failure_mode, name="failure_mode"),
    path("chart.svg", downloads.chart_svg, name="chart_svg"),
    path("chart.png", downloads.chart_png, name="chart_png"),
]
urlpatterns = [
    path("projects/<int:project_id>/runs/<int:run_id>/", include(of_a_run)),
    path("charts/vega.js", downloads.bundle, name="bundle"),
]
