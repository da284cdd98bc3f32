from typing import Any

from django import forms
from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm, UserCreationForm
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from surveys.projects.models import ApiToken

PASSWORD_HINT = _("At least 8 characters, and not one that is easy to guess.")
EMAIL_HINT = _("Optional. For resetting your password, and for experts' replies to your invitations.")


class SignUpForm(UserCreationForm):
    class Meta:
        model = User
        fields = ["username", "email"]
        help_texts = {
            "username": _("Colleagues see it in a project's history. No spaces."),
            "email": EMAIL_HINT,
        }

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["password1"].help_text = PASSWORD_HINT
        self.fields["password2"].help_text = ""


class NewPasswordForm(SetPasswordForm):
    new_password1, new_password2 = SetPasswordForm.create_password_fields(
        _("New password"), _("New password again")
    )
    new_password1.help_text, new_password2.help_text = PASSWORD_HINT, ""


class ChangePasswordForm(NewPasswordForm, PasswordChangeForm):
    pass


class EmailForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["email"]
        help_texts = {"email": EMAIL_HINT}


class TokenForm(forms.ModelForm):
    class Meta:
        model = ApiToken
        fields = ["name"]
        labels = {"name": _("What the token is for")}
