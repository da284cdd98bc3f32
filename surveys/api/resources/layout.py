"""Risk factors, groups and failure modes."""

from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.api.base import CONFIRM, SEARCHABLE, ProjectEndpoint
from surveys.api.query import YesNoFilter
from surveys.api.resources import layout_serializers as shapes
from surveys.taxonomies import factors, failure_modes, given_weights, groups, ordering

confirmable = extend_schema(parameters=[CONFIRM])


class GroupFilter(filters.FilterSet):
    code = filters.CharFilter()
    parent = filters.CharFilter("parent__code", help_text="A group's code.")


class FactorFilter(filters.FilterSet):
    code = filters.CharFilter()
    retired = YesNoFilter(help_text="True lists the retired ones, which are otherwise left out.")

    def filter_queryset(self, queryset: Any) -> Any:
        listed = queryset if self.form.cleaned_data["retired"] else queryset.active()
        return super().filter_queryset(listed)


class FailureModeFilter(FactorFilter):
    group = filters.CharFilter("group__code", help_text="A group's code.")


class Items(mixins.ListModelMixin, mixins.RetrieveModelMixin, ProjectEndpoint):
    filter_backends, search_fields = SEARCHABLE, ["code", "name", "description"]
    change: Any

    def changes_to(self, item: Any) -> dict[str, Any]:
        """So that a client may send back what it read, with its code."""
        return {name: value for name, value in self.body().items() if (name, value) != ("code", item.code)}

    def partial_update(self, request: Request, **_: int) -> Response:
        item = self.get_object()
        self.change(item, self.user, confirm=self.flag("confirm"), **self.changes_to(item))
        return self.reply(item)

    @extend_schema(request=shapes.PlaceSerializer)
    @action(["post"], detail=True)
    def move(self, request: Request, **_: int) -> Response:
        """Move it to another place in the order."""
        item = self.get_object()
        ordering.move(item, self.user, **self.body(shapes.PlaceSerializer))
        return self.reply(item)


@extend_schema_view(create=confirmable, partial_update=confirmable, destroy=confirmable)
class Factors(Items):
    tag, noun = "Risk factors", ("a risk factor", "the risk factors")
    serializer_class, filterset_class = shapes.FactorSerializer, FactorFilter
    change = staticmethod(factors.change_factor)

    def rows(self) -> Any:
        return self.project.factors.all()

    def create(self, request: Request, **_: int) -> Response:
        return self.created(
            factors.add_factor(self.project, self.user, confirm=self.flag("confirm"), **self.body())
        )

    def destroy(self, request: Request, **_: int) -> Response:
        """Remove a risk factor.

        One that has answers is retired with them, and can be restored.
        """
        factors.remove_factor(self.get_object(), self.user, confirm=self.flag("confirm"))
        return self.nothing()

    @extend_schema(request=None, parameters=[CONFIRM])
    @action(["post"], detail=True)
    def restore(self, request: Request, **_: int) -> Response:
        """Restore a retired risk factor."""
        factor = self.get_object()
        factors.restore_factor(factor, self.user, confirm=self.flag("confirm"))
        return self.reply(factor)

    @extend_schema(responses={201: shapes.FactorSerializer})
    @action(["post"], detail=True)
    def replace(self, request: Request, **_: int) -> Response:
        """Retire it with its answers, and put an unanswered one in its place."""
        factor = self.get_object()
        return self.created(factors.replace_factor(factor, self.user, **self.changes_to(factor)))

    @extend_schema(request=shapes.GivenWeightsSerializer, responses=shapes.GivenWeightsSerializer)
    @action(["put"], detail=False)
    def weights(self, request: Request, **_: int) -> Response:
        """Set the weights that the weighting `given` reads."""
        given_weights.set_weights(self.project, self.user, **self.body(shapes.GivenWeightsSerializer))
        return Response({"weights": dict(self.rows().active().values_list("code", "weight"))})


@extend_schema_view(partial_update=confirmable, destroy=confirmable)
class Groups(Items):
    tag, noun = "Groups", ("a group", "the groups")
    serializer_class, filterset_class = shapes.GroupSerializer, GroupFilter
    change = staticmethod(groups.change_group)

    def rows(self) -> Any:
        return self.project.groups.select_related("parent")

    def create(self, request: Request, **_: int) -> Response:
        return self.created(groups.add_group(self.project, self.user, **self.body()))

    def destroy(self, request: Request, **_: int) -> Response:
        """Remove a group; what it holds moves up one level."""
        groups.remove_group(self.get_object(), self.user, confirm=self.flag("confirm"))
        return self.nothing()


@extend_schema_view(partial_update=confirmable)
class FailureModes(Items):
    tag, noun = "Failure modes", ("a failure mode", "the failure modes")
    serializer_class, filterset_class = shapes.FailureModeSerializer, FailureModeFilter
    change = staticmethod(failure_modes.change_failure_mode)

    def rows(self) -> Any:
        return self.project.failure_modes.select_related("group")

    def create(self, request: Request, **_: int) -> Response:
        return self.created(failure_modes.add_failure_mode(self.project, self.user, **self.body()))

    @extend_schema(
        request=shapes.FailureModeListSerializer, responses={201: shapes.FailureModeListSerializer}
    )
    @action(["post"], detail=False)
    def bulk(self, request: Request, **_: int) -> Response:
        """Add many failure modes: all of them, or none."""
        entries = self.body(shapes.FailureModeListSerializer)["failure_modes"]
        added = failure_modes.add_failure_modes(self.project, self.user, entries)
        return self.created({"failure_modes": added}, shapes.FailureModeListSerializer)

    def destroy(self, request: Request, **_: int) -> Response:
        """Remove a failure mode.

        One that has answers or actions is retired with them, and can be restored.
        """
        failure_modes.remove_failure_modes(self.project, self.user, [self.get_object()])
        return self.nothing()

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def restore(self, request: Request, **_: int) -> Response:
        """Restore a retired failure mode."""
        mode = self.get_object()
        failure_modes.restore_failure_mode(mode, self.user)
        return self.reply(mode)

    @extend_schema(responses={201: shapes.FailureModeSerializer})
    @action(["post"], detail=True)
    def replace(self, request: Request, **_: int) -> Response:
        """Retire it with its answers, and put an unrated one in its place."""
        mode = self.get_object()
        return self.created(failure_modes.replace_failure_mode(mode, self.user, **self.changes_to(mode)))
