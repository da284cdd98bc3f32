from django.urls import include, path

from surveys.taxonomies.pages import failure_mode_views, group_views, input_views, questionnaire_views

app_name = "taxonomies"

failure_modes = [
    path("", failure_mode_views.index, name="failure_modes"),
    path("add/", failure_mode_views.add, name="add_failure_mode"),
    path("paste/", failure_mode_views.paste, name="paste_failure_modes"),
    path("move/", failure_mode_views.move, name="move"),
    path("selected/", failure_mode_views.selected, name="selected"),
    path("retired/", failure_mode_views.retired, name="retired"),
    path("<int:failure_mode_id>/", failure_mode_views.edit, name="edit_failure_mode"),
    path("<int:failure_mode_id>/restore/", failure_mode_views.restore, name="restore_failure_mode"),
    path("groups/add/", group_views.add, name="add_group"),
    path("groups/<int:group_id>/", group_views.edit, name="edit_group"),
    path("groups/<int:group_id>/remove/", group_views.remove, name="remove_group"),
]
questionnaire = [
    path("", questionnaire_views.index, name="questionnaire"),
    path("factors/add/", questionnaire_views.add_factor, name="add_factor"),
    path("factors/move/", questionnaire_views.move_factor, name="move_factor"),
    path("factors/<int:factor_id>/", questionnaire_views.edit_factor, name="edit_factor"),
    path("factors/<int:factor_id>/remove/", questionnaire_views.remove_factor, name="remove_factor"),
    path("factors/<int:factor_id>/restore/", questionnaire_views.restore_factor, name="restore_factor"),
]
inputs = [
    path("", input_views.factor_weights, name="inputs"),
    path("groups/", input_views.group_list, name="group_weights_list"),
    path("groups/<int:group_id>/", input_views.group_weights, name="group_weights"),
    path("failure-modes/", input_views.failure_mode_list, name="failure_mode_inputs_list"),
    path("failure-modes/<int:failure_mode_id>/", input_views.failure_mode_inputs, name="failure_mode_inputs"),
]
urlpatterns = [
    path("projects/<int:project_id>/failure-modes/", include(failure_modes)),
    path("projects/<int:project_id>/questionnaire/", include(questionnaire)),
    path("projects/<int:project_id>/inputs/", include(inputs)),
]
