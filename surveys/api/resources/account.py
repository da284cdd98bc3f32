"""The caller's own account and tokens."""

from typing import Any

from django.contrib.auth.models import User
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.api.base import Endpoint, StrictModel
from surveys.projects import tokens
from surveys.projects.models import ApiToken


class AccountSerializer(StrictModel):
    email = serializers.EmailField(allow_blank=True, max_length=254)

    class Meta:
        model = User
        fields = ["username", "email"]
        read_only_fields = ["username"]


class Account(Endpoint):
    tag, noun = "Account", ("your account", "")
    serializer_class = AccountSerializer

    def retrieve(self, request: Request) -> Response:
        return self.reply(self.user)

    def partial_update(self, request: Request) -> Response:
        return self.reply(AccountSerializer().update(self.user, self.body()))


class TokenSerializer(StrictModel):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "created_at", "last_used_at"]
        read_only_fields = ["last_used_at"]


class NewTokenSerializer(TokenSerializer):
    token = serializers.CharField(help_text="Shown only this once.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "token"]


class Tokens(mixins.ListModelMixin, mixins.DestroyModelMixin, Endpoint):
    tag, noun = "Account", ("an API token", "your API tokens")
    serializer_class = TokenSerializer

    def get_queryset(self) -> Any:
        return ApiToken.objects.filter(user=self.request.user.pk)

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        token, secret = tokens.issue(self.user, **self.body())
        return self.created({**vars(token), "token": secret}, NewTokenSerializer)
