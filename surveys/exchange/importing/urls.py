from django.urls import path

from surveys.exchange.importing import views

app_name = "importing"
urlpatterns = [
    path("import/", views.start_new, name="new"),
    path("import/<int:upload_id>/", views.check_new, name="preview"),
    path("projects/<int:project_id>/import/", views.start_into, name="into"),
    path("projects/<int:project_id>/import/<int:upload_id>/", views.check_into, name="preview_into"),
    path("projects/<int:project_id>/import/offline/<int:expert_id>/", views.offline, name="offline"),
    path(
        "projects/<int:project_id>/experts/<int:expert_id>/questionnaire.xlsx",
        views.workbook,
        name="workbook",
    ),
]
