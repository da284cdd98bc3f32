"""Where the experts agree, and where they do not."""

from django.utils.translation import gettext as _

from surveys.rankings.findings import Findings
from surveys.rankings.tables.ranking import by_failure_mode
from surveys.rankings.tables.table import Column, Table


def concordance(findings: Findings) -> Table:
    columns = [
        Column(_("Risk factor")),
        Column(_("Questions with consensus"), percent=True),
        Column(_("Kendall's W"), 2),
        Column(_("Experts"), 0),
        Column(_("Failure modes that all rated"), 0),
    ]
    keys = ("consensus_share", "kendall_w", "experts", "rated_by_all")
    factors = findings.analysis["agreement"]["factors"]
    rows = [[findings.factor(factor["factor"]), *map(factor.get, keys)] for factor in factors]
    note = _(
        "Kendall's W is 1 when all experts put the failure modes in the same order, and 0 when their orders "
        "cancel out; as a rule of thumb, 0.3 is weak, 0.5 moderate and 0.7 strong. It is taken over the "
        "failure modes that all of them rated, and needs at least two."
    )
    return Table(_("Agreement on each risk factor"), columns, rows, note)


def worth_discussing(findings: Findings) -> Table:
    columns = [
        Column(_("Failure mode")),
        Column(_("Risk factor")),
        Column(_("Low view"), 0),
        Column(_("High view"), 0),
        Column(_("Rank if low"), 0),
        Column(_("Rank now"), 0),
        Column(_("Rank if high"), 0),
        Column(_("Changes the top %(top)d") % {"top": findings.top}),
    ]
    rows = [
        [
            findings.named(cell["code"]),
            findings.factor(cell["factor"]),
            cell["low_level"],
            cell["high_level"],
            cell["rank_if_low"],
            findings.row(cell["code"])["rank"],
            cell["rank_if_high"],
            _("Yes") if cell["moves_top"] else _("No"),
        ]
        for cell in findings.analysis["agreement"]["discuss"]
    ]
    note = _(
        "Questions without consensus, those that matter most first. The low and the high view are the levels "
        "that enclose the middle half of the answers; the ranks show what follows if everyone took that view."
    )
    return Table(_("Most worth discussing"), columns, rows, note)


def spreads(findings: Findings) -> Table:
    """One answer has no spread, which is not the same as agreement."""
    columns = []
    for factor in findings.analysis["agreement"]["factors"]:
        code, cells = factor["factor"], zip(findings.ranking, factor["iqr"], strict=True)
        values = [iqr if row["raters"][code] > 1 else None for row, iqr in cells]
        columns.append((Column(findings.factor(code), 2), values))
    return by_failure_mode(findings, _("Spread of the answers (interquartile range), in levels"), columns)


def answers(findings: Findings, code: str) -> Table:
    at, levels = findings.position[code], range(1, findings.result["levels"] + 1)
    columns = [
        Column(_("Risk factor")),
        *(Column(str(level), 0) for level in levels),
        Column(_("Median"), 1),
        Column(_("Spread"), 2),
    ]
    rows = [
        [
            findings.factor(factor["factor"]),
            *factor["distribution"][at],
            factor["median"][at],
            factor["iqr"][at],
        ]
        for factor in findings.analysis["agreement"]["factors"]
    ]
    return Table(_("How many experts chose each level"), columns, rows)
