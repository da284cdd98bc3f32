"""What the experts said about the importance of the risk factors, whichever question they were asked."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

import engine
from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables import Column, Table


def weight_answers(findings: Findings, study: Row) -> Table:
    headings = [
        _("Expert"),
        _("Question"),
        _("Risk factor"),
        _("Compared with"),
        _("Answer"),
        _("Confidence"),
    ]
    rows = [
        [expert["code"], question, findings.factor(more), less and findings.factor(less), answer, sure]
        for expert in study["experts"]
        for question, more, less, answer, sure in _answers(expert)
    ]
    note = _("A pairwise answer is how many times as important; simple importance runs from 1 to 5.")
    columns = list(map(Column, headings))
    return Table(_("Every answer on the weights"), columns, rows, note).without_empty_columns()


def _answers(expert: Row) -> Iterator[tuple[str, str, str | None, Any, str | None]]:
    if given := expert.get("best_worst"):
        pairs = [
            *((given["best"], other, said) for other, said in given["best_to_others"].items()),
            *((other, given["worst"], said) for other, said in given["others_to_worst"].items()),
        ]
        for more, less, said in pairs:
            term = said["importance"]
            answer = f"{engine.IMPORTANCE_TERMS[term]} ({term})"
            yield _("Best-worst"), more, less, answer, said.get("confidence")
    for pair in expert.get("pairwise", []):
        yield _("Pairwise"), pair["more"], pair["less"], pair["times"], None
    for factor, grade in expert.get("importance", {}).items():
        yield _("Simple importance"), factor, None, grade, None
