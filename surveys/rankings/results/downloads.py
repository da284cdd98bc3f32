"""A chart as a file, and the script that draws charts in the browser."""

import gzip

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.text import slugify
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from surveys.common.downloads import Download
from surveys.projects.access import UserRequest
from surveys.rankings.charts import catalogue, files
from surveys.rankings.findings import Findings
from surveys.rankings.models import Run
from surveys.rankings.results.frame import run_view

YEAR = 365 * 24 * 3600


@run_view
def chart_svg(request: UserRequest, run: Run) -> HttpResponse:
    return chart_file(request, run, "svg")


@run_view
def chart_png(request: UserRequest, run: Run) -> HttpResponse:
    return chart_file(request, run, "png")


def chart_file(request: HttpRequest, run: Run, kind: str) -> HttpResponse:
    chart = catalogue.chart(Findings(run.result), request.GET.get("name", ""), request.GET.get("of", ""))
    if chart is None:
        raise Http404
    name = slugify(f"run {run.number} {chart.key} {chart.subject}", allow_unicode=True)
    return Download(files.render([chart], kind)[0], f"{name}.{kind}", files.MEDIA_TYPES[kind]).response()


@login_required
@require_safe
@cache_control(private=True, max_age=YEAR, immutable=True)  # pages ask for it by version
@vary_on_headers("Accept-Encoding")
def bundle(request: HttpRequest) -> HttpResponse:
    script, media_type = files.bundle(), "text/javascript; charset=utf-8"
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        return HttpResponse(script, media_type, headers={"Content-Encoding": "gzip"})
    return HttpResponse(gzip.decompress(script), media_type)
