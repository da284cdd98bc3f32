"""Every ranking method on the same answers."""

from django.utils.translation import gettext as _

import engine
from engine.errors import listing
from surveys.common.figures import score_places
from surveys.rankings.findings import Findings, method_label
from surveys.rankings.tables.ranking import by_failure_mode
from surveys.rankings.tables.table import Column, Table


def ranks_by_method(findings: Findings) -> Table:
    comparison = findings.analysis["comparison"]
    columns = [(Column(method_label(key), 0), comparison["ranks"][key]) for key in comparison["methods"]]
    mean = Column(_("Mean rank"), 1), comparison["mean_rank"]
    return by_failure_mode(findings, _("Ranks side by side"), [mean, *columns])


def scores_by_method(findings: Findings) -> Table:
    comparison, columns = findings.analysis["comparison"], []
    for key in comparison["methods"]:
        scores = comparison["scores"][key]
        places = score_places([{"score": score, "rank": 1} for score in scores], 0, spare=0)
        columns.append((Column(method_label(key), places), scores))
    reverse = [method_label(key) for key in comparison["methods"] if engine.METHODS[key].lower_is_urgent]
    note = _("Each method has a scale of its own. A higher score is more urgent, except under %s.")
    return by_failure_mode(findings, _("Scores side by side"), columns, note % listing(reverse))


def correlations(findings: Findings) -> Table:
    comparison = findings.analysis["comparison"]
    labels = list(map(method_label, comparison["methods"]))
    rows = [[label, *row] for label, row in zip(labels, comparison["spearman"], strict=True)]
    columns = [Column(_("Method")), *(Column(label, 3) for label in labels)]
    return Table(_("Spearman's rank correlation between the methods"), columns, rows)


def methods(findings: Findings) -> Table:
    comparison, rows = findings.analysis["comparison"], []
    for key in comparison["methods"]:
        method, label = engine.METHODS[key], method_label(key)
        about = method.suits if method.title == label else f"{method.title}. {method.suits}"
        rows.append([label, findings.mention(comparison["first"][key], 2), about])
    return Table(
        _("The methods"), [Column(_("Method")), Column(_("First place")), Column(_("When it suits"))], rows
    )
