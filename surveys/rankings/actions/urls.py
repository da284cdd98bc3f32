from django.urls import path

from surveys.rankings.actions import views

app_name = "actions"
ACTIONS = "projects/<int:project_id>/actions/"
urlpatterns = [
    path(ACTIONS, views.action_list, name="list"),
    path(ACTIONS + "new/", views.add, name="add"),
    path(ACTIONS + "<int:action_id>/", views.change, name="change"),
    path(ACTIONS + "<int:action_id>/done/", views.mark_done, name="mark_done"),
    path(ACTIONS + "<int:action_id>/remove/", views.remove, name="remove"),
]
