"""What the results' templates need beyond Django's own tags."""

from django import template
from django.urls import reverse

from surveys.rankings.charts.chart import Chart
from surveys.rankings.charts.files import BUNDLE_VERSION
from surveys.rankings.models import Run
from surveys.rankings.tables import table

register = template.Library()
register.filter("percent", table.percent)
register.filter("decimal", table.decimal)


@register.simple_tag
def bundle_address() -> str:
    return reverse("results:bundle", query={"v": BUNDLE_VERSION})


@register.simple_tag
def chart_address(run: Run, chart: Chart, kind: str) -> str:
    query = {"name": chart.key} | ({"of": chart.subject} if chart.subject else {})
    return reverse(f"results:chart_{kind}", args=[run.project_id, run.pk], query=query)


@register.simple_tag
def failure_mode_address(run: Run, code: str) -> str:
    """The code goes in the query, since it can hold any character."""
    return reverse("results:failure_mode", args=[run.project_id, run.pk], query={"code": code})
