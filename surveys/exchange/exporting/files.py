"""A round or a run as a file. The pages and the API both send these."""

import json
import unicodedata
from itertools import groupby

from django.core.exceptions import PermissionDenied, ValidationError
from django.utils.translation import gettext as _

from surveys.common.downloads import CSV, DOCX, JSON, XLSX, Download
from surveys.common.packing import to_json
from surveys.exchange.exporting.report import report
from surveys.exchange.exporting.workbook import workbook
from surveys.exchange.ranking_csv import ranking_csv
from surveys.questionnaires.models import Round
from surveys.questionnaires.study_export import study_of
from surveys.rankings.models import Run

# Indenting triples the size, and a large study must stay under the limit for importing it.
INDENT_BELOW_BYTES = 1_000_000
TITLE_IN_A_NAME = 50  # characters, of up to four bytes each


def study_file(round_: Round, *, names: bool = False) -> Download:
    """The round as it is now. Get it through `project.rounds`, which knows the role of whoever asks."""
    if names and not round_.project.is_owner:
        raise PermissionDenied(_("Only an owner of the project can export the experts' names."))
    study = study_of(round_, names=names)
    content = to_json(study)
    if len(content) < INDENT_BELOW_BYTES:
        content = json.dumps(study, ensure_ascii=False, indent=1).encode()
    return Download(content, _name(study["title"], f"round-{round_.number}.study.json"), JSON)


def run_study_file(run: Run) -> Download:
    """The run's frozen input with its settings. The file's SHA-256 is the run's fingerprint."""
    return Download(to_json(run.study), _name(run.study["title"], f"run-{run.number}.study.json"), JSON)


def csv_file(run: Run) -> Download:
    name = _result_name(run, "ranking.csv")
    return Download(ranking_csv(run.result).encode("utf-8-sig"), name, CSV)


def workbook_file(run: Run) -> Download:
    name = _result_name(run, "workbook.xlsx")
    return Download(workbook(run), name, XLSX)


def report_file(run: Run) -> Download:
    name = _result_name(run, "report.docx")
    return Download(report(run), name, DOCX)


def _result_name(run: Run, ending: str) -> str:
    if not run.result:
        raise ValidationError(_("This run has no result to download."), code="not_done")
    return _name(run.result["title"], f"run-{run.number}-{ending}")


def _name(title: str, ending: str) -> str:
    """Django's slugify would drop the vowel signs of scripts such as Devanagari and Thai."""
    pieces = groupby(title.lower()[:TITLE_IN_A_NAME], lambda sign: unicodedata.category(sign)[0] in "LMN")
    return "-".join([*("".join(signs) for is_word, signs in pieces if is_word), ending])
