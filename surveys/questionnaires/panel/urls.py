from django.urls import URLPattern, URLResolver, include, path

from surveys.questionnaires.panel import expert_views, link_views, panel_views, review_views, round_views

app_name = "panel"

_expert = [
    path("", expert_views.expert, name="expert"),
    path("answers/", expert_views.answers, name="answers"),
    path("remove/", expert_views.remove, name="remove"),
    path("erase/", expert_views.erase, name="erase"),
    path("invite/", link_views.invite_one, name="invite_one"),
    path("revoke/", link_views.revoke, name="revoke"),
    path("reissue/", link_views.reissue, name="reissue"),
]
_round = [
    path("", round_views.agreement, name="agreement"),
    path("deadline/", round_views.deadline, name="deadline"),
    path("close/", round_views.close, name="close"),
    path("reopen/", round_views.reopen, name="reopen"),
    path("next/", round_views.open_next, name="next_round"),
]
_pages: list[URLPattern | URLResolver] = [
    path("", panel_views.panel, name="panel"),
    path("progress/", panel_views.progress, name="progress"),
    path("add/", panel_views.add_list, name="add_list"),
    path("links/", link_views.links, name="links"),
    path("qr-codes/", link_views.qr_codes, name="qr_codes"),
    path("invite/", link_views.invite, name="invite"),
    path("remind/", link_views.remind, name="remind"),
    path("experts/<int:expert_id>/", include(_expert)),
    path("rounds/", round_views.all_rounds, name="rounds"),
    path("rounds/<int:round_number>/", include(_round)),
    path("comments/", review_views.all_comments, name="comments"),
    path("comments/<int:rating_id>/", review_views.hide_comment, name="hide_comment"),
    path("proposals/", review_views.all_proposals, name="proposals"),
    path("proposals/<int:proposal_id>/accept/", review_views.accept, name="accept"),
    path("proposals/<int:proposal_id>/decline/", review_views.decline, name="decline"),
]
urlpatterns = [path("projects/<int:project_id>/panel/", include(_pages))]
