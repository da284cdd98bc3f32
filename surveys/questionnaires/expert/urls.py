from django.urls import path

from surveys.questionnaires.expert import preview, saving, views

app_name = "expert"
urlpatterns = [
    path("e/<slug:token>/save/", saving.save, name="save"),
    path("e/<slug:token>/", views.start, name="start"),
    path("e/<slug:token>/ahead/", views.ahead, name="ahead"),
    path("e/<slug:token>/my-answers.csv", views.download, name="download"),
    path("e/<slug:token>/offline.js", views.offline_worker, name="offline_worker"),
    path("projects/<int:project_id>/preview/", preview.preview, name="preview"),
]
