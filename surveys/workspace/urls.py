from django.urls import path

from surveys.workspace import views

app_name = "workspace"
urlpatterns = [
    path("", views.projects, name="projects"),
    path("projects/new/", views.new, name="new"),
    path("projects/<int:project_id>/", views.overview, name="overview"),
    path("projects/<int:project_id>/copy/", views.copy, name="copy"),
]
