"""Runs: launching and listing them within a project, and everything about one run."""

from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.utils.translation import gettext
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.api.base import ROUND, ProjectEndpoint, example
from surveys.api.query import WholeNumberFilter
from surveys.api.resources import run_serializers as shapes
from surveys.api.shapes import serializer_of
from surveys.api.study_schema import STUDY
from surveys.common.downloads import DOCX, XLSX
from surveys.exchange.exporting import files
from surveys.projects.models import Role
from surveys.rankings import launching
from surveys.rankings.actions import estimating
from surveys.rankings.actions.listing import actions_of
from surveys.rankings.charts import catalogue
from surveys.rankings.findings import Findings
from surveys.rankings.models import Run
from surveys.rankings.results.downloads import chart_file
from surveys.rankings.runs import comparing, what_if
from surveys.rankings.staleness import changes_since
from surveys.rankings.words.summary import summarise

WEIGHTS = example({"weights": {"S": 4, "O": 3, "D": 2, "E": 1}})
CHART_NAMES = [*catalogue.CHARTS, *catalogue.CHARTS_OF_A_SUBJECT]
CHART = [
    OpenApiParameter("name", required=True, enum=CHART_NAMES),
    OpenApiParameter(
        "of",
        description="A depth for groups, a factor for sweep, a failure mode for parts and answers.",
    ),
]


def download(media_type: str, *parameters: OpenApiParameter) -> Any:
    return extend_schema(parameters=list(parameters), responses={(200, media_type): OpenApiTypes.BINARY})


class RunFilter(filters.FilterSet):
    status = filters.ChoiceFilter(choices=Run.Status.choices)
    round = WholeNumberFilter("round__number")


class ProjectRuns(mixins.ListModelMixin, ProjectEndpoint):
    tag, noun = "Runs", ("", "a project's runs, the latest first")
    serializer_class, filterset_class = shapes.RunSerializer, RunFilter
    costly = ["create"]

    def rows(self) -> Any:
        return self.project.runs.select_related("round").defer("round__sealed")

    @extend_schema(
        parameters=[ROUND],
        request=shapes.LaunchSerializer,
        responses={202: shapes.RunSerializer},
        examples=[example({"method": "z-waspas", "label": "First look"})],
    )
    def create(self, request: Request, **_: int) -> Response:
        """Launch a ranking.

        The answers are frozen now. Read `runs/{id}/` until its `status` is `done` or `failed`.
        """
        # The engine checks the settings, by the same rules as in a study file.
        settings = serializers.DictField().run_validation(request.data)
        named = shapes.LaunchSerializer(data={"label": settings.pop("label", None) or ""})
        named.is_valid(raise_exception=True)
        run = launching.launch(self.round_asked(), self.user, settings, named.validated_data["label"])
        return self.reply(run, code=202)


class Runs(ProjectEndpoint):
    tag, noun = "Runs", ("a run, with its result once it is done", "")
    serializer_class = shapes.RunWithResultSerializer
    roles = dict.fromkeys(["what_if", "estimate"], Role.VIEWER)  # they store nothing
    when_archived = roles
    costly = ["save_what_if", "compare", "study", "workbook", "report", "chart_svg", "chart_png"]

    def project_id(self) -> int:
        # A run that does not exist is refused exactly like another team's.
        return Run.objects.filter(pk=self.kwargs["pk"]).values_list("project_id", flat=True).first() or 0

    def rows(self) -> Any:
        return self.project.runs.all()

    @cached_property
    def done(self) -> Run:
        run = self.get_object()
        if not run.result:
            raise ValidationError({"status": gettext("This run has no result: it is %s.") % run.status})
        return run

    def retrieve(self, request: Request, pk: int) -> Response:
        return self.reply(self.get_object())

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def cancel(self, request: Request, pk: int) -> Response:
        """Cancel a run, which then counts as failed."""
        run = self.get_object()
        launching.cancel(run, self.user)
        return self.reply(run)

    @extend_schema(responses=shapes.WordsSerializer)
    @action(detail=True)
    def summary(self, request: Request, pk: int) -> Response:
        """Read the answer in words, and whether answers have arrived since."""
        words = vars(summarise(Findings(self.done.result))) | {"changes": changes_since(self.done)}
        return self.reply(words, shapes.WordsSerializer)

    @extend_schema(request=shapes.WhatIfSerializer, responses=shapes.MovesSerializer, examples=[WEIGHTS])
    @action(["post"], detail=True, url_path="what-if")
    def what_if(self, request: Request, pk: int) -> Response:
        """Rank again with other weights, storing nothing."""
        moves = what_if.rerank(self.get_object(), **self.body(shapes.WhatIfSerializer))
        return self.reply({"moves": moves}, shapes.MovesSerializer)

    @extend_schema(
        request=shapes.SavedWhatIfSerializer, responses={202: shapes.RunSerializer}, examples=[WEIGHTS]
    )
    @action(["post"], detail=True, url_path="what-if/save")
    def save_what_if(self, request: Request, pk: int) -> Response:
        """Launch a run of the same answers with other weights."""
        saved = what_if.save_as_run(self.get_object(), self.user, **self.body(shapes.SavedWhatIfSerializer))
        return self.reply(saved, shapes.RunSerializer, 202)

    @extend_schema(
        parameters=[OpenApiParameter("with", int, required=True, description="Another run of the project.")],
        responses=serializer_of(comparing.Comparison),
    )
    @action(detail=True)
    def compare(self, request: Request, pk: int) -> Response:
        """Compare this run, as the first, with another."""
        other = self.rows().filter(pk=self.parameter("with", serializers.IntegerField())).first()
        if other is None:
            raise ValidationError({"with": gettext("Give the id of another run of this project.")})
        return self.reply(comparing.compare(self.done, other), serializer_of(comparing.Comparison))

    @extend_schema(request=shapes.ChosenActionsSerializer, responses=shapes.MovesSerializer)
    @action(["post"], detail=True)
    def estimate(self, request: Request, pk: int) -> Response:
        """Estimate the ranking if the chosen actions work."""
        run, ids = self.done, self.body(shapes.ChosenActionsSerializer).get("actions")
        own = {one.pk: one for one in actions_of(self.project)}
        if ids is None:
            ids = [key for key, one in own.items() if estimating.counts_by_default(one, run)]
        if foreign := [key for key in ids if key not in own]:
            raise ValidationError({"actions": gettext("This project has no action %d.") % foreign[0]})
        return self.reply(
            {"moves": estimating.estimate(run, map(own.__getitem__, ids))}, shapes.MovesSerializer
        )

    @extend_schema(responses={200: STUDY})
    @action(detail=True)
    def study(self, request: Request, pk: int) -> HttpResponse:
        """Download the run's frozen input, whose SHA-256 is its fingerprint."""
        return files.run_study_file(self.get_object()).response()

    @download("text/csv")
    def ranking(self, request: Request, pk: int) -> HttpResponse:
        """Download the ranking as CSV."""
        return files.csv_file(self.done).response()

    @download(XLSX)
    def workbook(self, request: Request, pk: int) -> HttpResponse:
        """Download the workbook."""
        return files.workbook_file(self.done).response()

    @download(DOCX)
    def report(self, request: Request, pk: int) -> HttpResponse:
        """Download the Word report."""
        return files.report_file(self.done).response()

    @download("image/svg+xml", *CHART)
    def chart_svg(self, request: Request, pk: int) -> HttpResponse:
        """Download a chart as SVG."""
        return self._chart("svg")

    @download("image/png", *CHART)
    def chart_png(self, request: Request, pk: int) -> HttpResponse:
        """Download a chart as PNG."""
        return self._chart("png")

    def _chart(self, kind: str) -> HttpResponse:
        if self.request.query_params.get("name") not in CHART_NAMES:
            raise ValidationError({"name": gettext("Choose one of %s.") % ", ".join(CHART_NAMES)})
        return chart_file(self.request, self.done, kind)
