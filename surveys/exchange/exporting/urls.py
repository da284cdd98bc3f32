from django.urls import path

from surveys.exchange.exporting import views

app_name = "exporting"
RUN = "projects/<int:project_id>/runs/<int:run_id>/"
urlpatterns = [
    path("projects/<int:project_id>/study.json", views.study, name="study"),
    path(RUN + "study.json", views.run_study, name="run_study"),
    path(RUN + "ranking.csv", views.csv, name="csv"),
    path(RUN + "workbook.xlsx", views.workbook, name="workbook"),
    path(RUN + "report.docx", views.report, name="report"),
]
