from django.urls import include, path

from surveys.projects import team_views, views

app_name = "projects"
urlpatterns = [
    path("join/<str:token>/", team_views.join, name="join"),
    path(
        "projects/<int:project_id>/",
        include(
            [
                path("settings/", views.settings, name="settings"),
                path("history/", views.history, name="history"),
                path("archive/", views.archive, name="archive"),
                path("delete/", views.delete, name="delete"),
                path("team/", team_views.members, name="team"),
                path("team/<int:member_id>/role/", team_views.change_role, name="change_role"),
                path("team/<int:member_id>/remove/", team_views.remove, name="remove_member"),
                path("team/invitations/<int:invitation_id>/withdraw/", team_views.withdraw, name="withdraw"),
            ]
        ),
    ),
]
