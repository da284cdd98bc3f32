"""What the risk factors and the experts weigh, and how consistent the experts' comparisons are."""

from django.utils.translation import gettext as _

import engine
from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables.table import Column, Table


def has_ranges(findings: Findings) -> bool:
    return any(weight["fuzzy"][0] != weight["fuzzy"][2] for weight in findings.result["weights"].values())


def factor_weights(findings: Findings) -> Table:
    headings = [_("Weight"), *([_("Lowest"), _("Most likely"), _("Highest")] if has_ranges(findings) else [])]
    weights = findings.result["weights"]
    rows = [
        [findings.factor(code), *[weights[code]["crisp"], *weights[code]["fuzzy"]][: len(headings)]]
        for code in findings.factors
    ]
    columns = [Column(_("Risk factor")), *(Column(heading, 4) for heading in headings)]
    return Table(_("Weights of the risk factors"), columns, rows)


def group_weights(findings: Findings) -> Table:
    rows = [
        [findings.groups[group]["name"], *(weights[code] for code in findings.factors)]
        for group, weights in findings.result["group_weights"].items()
        if group in findings.groups
    ]
    note = _("In these groups, this method uses the group's own weights in place of the study's.")
    return Table(_("Groups with their own weights"), [Column(_("Group")), *_per_factor(findings)], rows, note)


def experts_own_weights(findings: Findings) -> Table:
    question = engine.WEIGHTINGS[findings.result["weighting"]].question or ""
    rows = []
    for expert in findings.result["experts"]:
        if own := expert["factor_weights"]:
            check = expert.get(question) or {}
            fit = [expert["k"], check.get("ratio"), check.get("threshold"), _verdict(findings, check)]
            rows.append([expert["code"], *(own[code]["crisp"] for code in findings.factors), *fit])
    columns = [
        Column("k", 4),
        Column(_("Consistency ratio"), 3),
        Column(_("Limit"), 3),
        Column(_("Comparisons")),
    ]
    notes = []
    if any(row[-4] is not None for row in rows):
        notes.append(_("k is how far an expert's weights are from their comparisons: 0 is a perfect fit."))
    if any(row[-1] for row in rows):
        notes.append(
            _("A consistency ratio above its limit means that the comparisons contradict each other.")
        )
    columns = [Column(_("Expert")), *_per_factor(findings), *columns]
    return Table(_("Each expert's own weights"), columns, rows, " ".join(notes)).without_empty_columns()


def _verdict(findings: Findings, check: Row) -> str | None:
    if not check:
        return None
    if check["consistent"]:
        return _("Consistent")
    if not check["contradictions"]:
        return _("One is stronger than best against worst") if "too_strong" in check else _("Contradictory")
    worst = check["contradictions"][0]
    if "culprit" in check:
        return _("Contradictory, most of all on %s") % findings.factor(check["culprit"])
    return _("Contradictory, most of all among %(first)s, %(middle)s and %(last)s") % worst


def expert_weights(findings: Findings) -> Table:
    experts = findings.result["experts"]
    varies = any(len(set(expert["weight_by_factor"].values())) > 1 for expert in experts)
    factors = list(findings.factors) if varies else []
    columns = [Column(_("Expert")), Column(_("Ratings used"), 0), Column(_("Weight"), 4)]
    rows = [
        [expert["code"], expert["ratings"], expert["weight"], *map(expert["weight_by_factor"].get, factors)]
        for expert in experts
    ]
    note = engine.EXPERT_WEIGHTINGS[findings.result["expert_weighting"]].title
    note = _("Weights of the experts: %s. An expert whose answers were not used has weight 0.") % note.lower()
    return Table(
        _("How much each expert counts"), columns + _per_factor(findings)[: len(factors)], rows, note
    )


def _per_factor(findings: Findings) -> list[Column]:
    return [Column(code, 4) for code in findings.factors]
