"""The ranking, the groups, and one failure mode's part in them."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.errors import listing
from engine.limits import MAX_FACTORS
from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables.table import Column, Named, Table

PRIORITIES = {"H": gettext_lazy("High"), "M": gettext_lazy("Medium"), "L": gettext_lazy("Low")}
PRIORITY_NOTE = gettext_lazy(
    "Action priority is the class that the AIAG-VDA FMEA handbook gives to the mean severity, occurrence and "
    "detection. It ignores the weights, so it can differ from the rank."
)


def by_failure_mode(
    findings: Findings, title: str, columns: Sequence[tuple[Column, Sequence]], note: str = ""
) -> Table:
    """Each failure mode and its rank, then columns whose values are in the ranking's order."""
    cells = zip(findings.ranking, *(values for _column, values in columns), strict=False)
    return Table(
        title,
        [Column(_("Rank"), 0), Column(_("Failure mode")), *(column for column, _values in columns)],
        [[row["rank"], Named(row["code"], row["name"]), *values] for row, *values in cells],
        note,
    )


def ranking(findings: Findings) -> Table:
    rows = findings.ranking
    columns: list[tuple[Column, Sequence]] = []
    if findings.groups:
        columns.append((Column(_("Group")), [findings.group_of(row["code"]) or None for row in rows]))
    columns += [(Column(code, 1), [row["levels"][code] for row in rows]) for code in findings.factors]
    columns.append((Column(_("Score"), findings.score_places), [row["score"] for row in rows]))
    if findings.has_priorities:
        columns.append(
            (Column(_("Action priority")), [str(PRIORITIES[row["action_priority"]]) for row in rows])
        )
    if findings.has_intervals:
        columns += interval_columns(findings, findings.bootstrap)
    return by_failure_mode(findings, _("Ranking"), columns, ranking_note(findings))


def ranking_note(findings: Findings) -> str:
    ratings = _("%(factors)s are the panel's mean ratings, from 1, the least risk, to %(levels)d.") % {
        "factors": listing(list(map(findings.factor, findings.factors)), MAX_FACTORS),
        "levels": findings.result["levels"],
    }
    sentences = [ratings, findings.direction]
    if findings.method.scale.discounts and findings.result["settings"]["confidence"] == "discount":
        sentences.append(
            _("If an expert said that they were unsure of a rating, it counts as lower in the score.")
        )
    return " ".join(sentences)


def interval_columns(findings: Findings, simulation: Row) -> list[tuple[Column, Sequence]]:
    def values(key: str) -> list[float]:
        return [simulation["failure_modes"][row["code"]][key] for row in findings.ranking]

    key, heading = chance_shown(findings)
    return [
        (Column(_("Best likely rank"), 0), values("rank_low")),
        (Column(_("Worst likely rank"), 0), values("rank_high")),
        (Column(heading, percent=True), values(key)),
    ]


def chance_shown(findings: Findings) -> tuple[str, str]:
    """The key and the heading of the chance that tells the reader most."""
    if findings.has_top:
        return "top_chance", _("Chance of top %(top)d") % {"top": findings.top}
    return "first_chance", _("Chance of first place")


def scores(findings: Findings) -> Table:
    column = Column(_("Score"), findings.score_places), [row["score"] for row in findings.ranking]
    return by_failure_mode(findings, _("Scores"), [column], findings.direction)


def mean_ratings(findings: Findings, factors: Sequence[str]) -> Table:
    columns = [
        (Column(findings.factor(code), 1), [row["levels"][code] for row in findings.ranking])
        for code in factors
    ]
    return by_failure_mode(findings, _("Mean ratings"), columns)


def acceptability(findings: Findings) -> Table:
    by_rank = zip(*findings.bootstrap["acceptability"], strict=True)
    columns = [(Column(str(rank), percent=True), chances) for rank, chances in enumerate(by_rank, 1)]
    return by_failure_mode(findings, _("Chance of each rank"), columns)


def unranked(findings: Findings) -> Table:
    rows = [
        [Named(row["code"], row["name"]), findings.group_names.get(row["group"]), row["reason"]]
        for row in findings.result["unranked"]
    ]
    columns = [Column(_("Failure mode")), Column(_("Group")), Column(_("Why"))]
    return Table(_("Not ranked"), columns, rows).without_empty_columns()


def group_depths(findings: Findings) -> list[int]:
    return sorted({group["depth"] for group in findings.groups.values()})


def groups(findings: Findings, depth: int = 1) -> Table:
    peers = [group for group in findings.groups.values() if group["depth"] == depth]
    sources = {"share": _("By given shares"), "incidents": _("By incident history"), "equal": _("Equally")}
    columns = [
        Column(_("Rank"), 0),
        Column(_("Group")),
        Column(_("Score"), findings.score_places),
        Column(_("Ranked failure modes"), 0),
        Column(_("They count")),
        Column(_("Most urgent")),
        Column(_("Incidents"), 0),
    ]
    rows = [
        [
            group["rank"],
            group["name"],
            group["score"],
            len(group["shares"]),
            sources[group["shares_from"]],
            findings.named(min(group["shares"], key=findings.position.__getitem__)),
            group["incidents"],
        ]
        for group in peers
    ]
    title = _("Risk by group") if depth == 1 else _("Risk by group, at depth %(depth)d") % {"depth": depth}
    return Table(title, columns, rows).without_empty_columns()


def incidents(findings: Findings) -> Table:
    column = Column(_("Incidents"), 0), [row["incidents"] for row in findings.ranking]
    return by_failure_mode(findings, _("Incidents"), [column])


def factor_parts(findings: Findings, code: str) -> Table:
    row, result = findings.row(code), findings.result
    weights = {factor: weight["crisp"] for factor, weight in result["weights"].items()}
    weights = result["group_weights"].get(row["weights_from"], weights) if result["uses_weights"] else {}
    columns = [
        Column(_("Risk factor")),
        Column(_("Mean rating"), 1),
        Column(_("Experts"), 0),
        Column(_("Weight"), 3),
        Column(_("Part"), percent=True),
    ]
    rows = [
        [findings.factor(key), row["levels"][key], row["raters"][key], weights.get(key), row["parts"][key]]
        for key in findings.factors
    ]
    notes = []
    if row["weights_from"]:
        notes.append(
            _("The weights are those of the group “%(name)s”.") % findings.groups[row["weights_from"]]
        )
    if findings.method.relative_parts and not result["settings"]["as_published"]:
        notes.append(
            _(
                "This method compares the failure modes with each other, so a part is measured from the "
                "mildest rating on that factor. A factor on which all are rated alike has none."
            )
        )
    return Table(_("Each risk factor's part"), columns, rows, " ".join(notes)).without_empty_columns()
