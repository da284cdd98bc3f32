"""Creating an account, and the account's own page. Signing in and passwords use Django's views."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.contrib.messages.views import SuccessMessageMixin
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from surveys.common.addresses import full_address
from surveys.common.forms import posted
from surveys.projects import tokens
from surveys.projects.access import UserRequest
from surveys.projects.accounts import first_account
from surveys.projects.accounts.forms import (
    ChangePasswordForm,
    EmailForm,
    NewPasswordForm,
    SignUpForm,
    TokenForm,
)


def sign_in_as(request: HttpRequest, user: User) -> None:
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")


class SignIn(auth_views.LoginView):
    template_name = "projects/accounts/sign_in.html"

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(
            open_sign_up=settings.OPEN_SIGN_UP, no_accounts=not User.objects.exists(), **context
        )


class ResetPassword(auth_views.PasswordResetView):
    template_name = "projects/accounts/reset.html"
    email_template_name = "projects/accounts/reset_mail.txt"
    subject_template_name = "projects/accounts/reset_subject.txt"
    success_url = reverse_lazy("accounts:sign_in")

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(mail_enabled=settings.MAIL_ENABLED, **context)

    def form_valid(self, form: Any) -> HttpResponse:
        if not settings.MAIL_ENABLED:
            return self.form_invalid(form)
        self.extra_email_context = {"site": full_address("")}  # never the Host header, which a stranger sends
        messages.success(self.request, _("If an account has that address, a link is on its way to it."))
        return super().form_valid(form)


class ChooseNewPassword(SuccessMessageMixin, auth_views.PasswordResetConfirmView):
    template_name = "projects/accounts/password.html"
    form_class = NewPasswordForm
    success_url = reverse_lazy("accounts:sign_in")
    success_message = gettext_lazy("Your password is changed. Sign in with it.")


class ChangePassword(SuccessMessageMixin, auth_views.PasswordChangeView):
    template_name = "projects/accounts/password.html"
    form_class = ChangePasswordForm
    success_url = reverse_lazy("accounts:account")
    success_message = gettext_lazy("Your password is changed.")


def first(request: HttpRequest, token: str) -> HttpResponse:
    if first_account.opens(token):
        return _create_account(request, _("Create the first account"))
    messages.info(request, _("That link no longer works. It creates only the first account."))
    return redirect("/")


def sign_up(request: HttpRequest) -> HttpResponse:
    if not settings.OPEN_SIGN_UP:
        raise Http404
    return _create_account(request, _("Create an account"))


def _create_account(request: HttpRequest, heading: str) -> HttpResponse:
    form = SignUpForm(posted(request))
    if form.is_valid():
        sign_in_as(request, form.save())
        return redirect("/")
    return render(request, "projects/accounts/sign_up.html", {"form": form, "heading": heading})


@login_required
def account(request: UserRequest) -> HttpResponse:
    form = EmailForm(posted(request), instance=request.user)
    if form.is_valid():
        form.save()
        messages.success(request, _("Your address is saved."))
        return redirect("accounts:account")
    return render(request, "projects/accounts/account.html", {"form": form})


@login_required
def api_tokens(request: UserRequest) -> HttpResponse:
    form, secret = TokenForm(posted(request)), None
    if form.is_valid():
        secret = tokens.issue(request.user, form.cleaned_data["name"])[1]
        form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": request.user.api_tokens.all()}
    return render(request, "projects/accounts/tokens.html", context)


@login_required
@require_POST
def revoke_token(request: UserRequest, token_id: int) -> HttpResponse:
    get_object_or_404(request.user.api_tokens, pk=token_id).delete()
    messages.success(request, _("The token is revoked."))
    return redirect("accounts:tokens")
