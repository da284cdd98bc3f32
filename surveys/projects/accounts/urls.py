from django.contrib.auth import views as auth_views
from django.urls import path

from surveys.projects.accounts import views

app_name = "accounts"
urlpatterns = [
    path("sign-in/", views.SignIn.as_view(), name="sign_in"),
    path("sign-out/", auth_views.LogoutView.as_view(), name="sign_out"),
    path("sign-up/", views.sign_up, name="sign_up"),
    path("first-account/<str:token>/", views.first, name="first"),
    path("account/", views.account, name="account"),
    path("account/tokens/", views.api_tokens, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", views.revoke_token, name="revoke_token"),
    path("account/password/", views.ChangePassword.as_view(), name="change_password"),
    path("reset/", views.ResetPassword.as_view(), name="reset"),
    path("reset/<uidb64>/<token>/", views.ChooseNewPassword.as_view(), name="new_password"),
]
