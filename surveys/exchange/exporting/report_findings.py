"""The report's sections on the ranking and on how sure it is."""

from dataclasses import replace

from django.utils.translation import gettext as _

from surveys.exchange.exporting.word import Writer
from surveys.rankings.charts.catalogue import chart
from surveys.rankings.findings import Findings
from surveys.rankings.tables import Column, Table, agreement, ranking, sensitivity
from surveys.rankings.words import commentary
from surveys.rankings.words.methods import on_methods

ROWS_IN_THE_TEXT = 40
FACTORS_BESIDE_NAMES = 5
LEADERS = 15


def the_ranking(out: Writer, findings: Findings) -> None:
    out.section(_("The ranking"))
    out.table(_first_rows(_ranking_table(findings)))
    if findings.result["unranked"]:
        out.paragraph(
            _("The failure modes that lack ratings, and so have no rank, are listed in the appendix.")
        )
    out.chart(chart(findings, "scores"))
    out.chart(chart(findings, "risk-map"))
    if sentences := commentary.on_groups(findings):
        out.heading(_("Groups"))
        out.sentences(sentences)
        out.chart(chart(findings, "groups", "1"))
    if sentences := commentary.on_incidents(findings):
        out.heading(_("Recorded incidents"))
        out.sentences(sentences)


def _ranking_table(findings: Findings) -> Table:
    """Narrow enough for a page: the groups and the rank intervals have their own place."""
    rows, many = findings.ranking, len(findings.factors) > FACTORS_BESIDE_NAMES
    columns = [] if many else _mean_levels(findings)
    columns.append((Column(_("Score"), findings.score_places), [row["score"] for row in rows]))
    if findings.has_priorities:
        priorities = [ranking.PRIORITIES[row["action_priority"]] for row in rows]
        columns.append((Column(_("Action priority")), priorities))
    if findings.repeated_names and findings.groups:
        columns.append((Column(_("Group")), [findings.group_of(row["code"]) or None for row in rows]))
    elsewhere = f"{findings.direction} {_('The mean ratings are in the appendix.')}"
    note = elsewhere if many else ranking.ranking_note(findings)
    if findings.has_priorities:
        note += f" {ranking.PRIORITY_NOTE}"
    return ranking.by_failure_mode(findings, _("Ranking"), columns, note)


def _mean_levels(findings: Findings) -> list[tuple[Column, list]]:
    return [(Column(code, 1), [row["levels"][code] for row in findings.ranking]) for code in findings.factors]


def _ratings_apart(findings: Findings) -> Table:
    """Empty when the ranking has room for them."""
    columns, values = zip(*_mean_levels(findings), strict=True)
    rows = list(zip(findings.position, *values, strict=True))
    needed = len(findings.factors) > FACTORS_BESIDE_NAMES
    note = ranking.ranking_note(findings)
    return Table(_("Mean ratings"), [Column(_("Code")), *columns], rows if needed else [], note)


def _first_rows(table: Table) -> Table:
    if len(table.rows) <= ROWS_IN_THE_TEXT:
        return table
    note = _("These are the first %(shown)d of %(all)d; the appendix has the rest.")
    note %= {"shown": ROWS_IN_THE_TEXT, "all": len(table.rows)}
    return replace(table.part(0, ROWS_IN_THE_TEXT), note=f"{table.note} {note}".strip())


def appendix(out: Writer, findings: Findings) -> None:
    rest = _ranking_table(findings).part(ROWS_IN_THE_TEXT, len(findings.ranking))
    ratings, unranked = _ratings_apart(findings), ranking.unranked(findings)
    if rest.rows or ratings.rows or unranked.rows:
        out.paragraph(_("Appendix"), "Heading 1")
        out.table(replace(rest, title=_("%s, continued") % rest.title))
        out.table(ratings)
        out.table(unranked)


def how_sure(out: Writer, findings: Findings) -> None:
    out.section(_("How sure the ranking is"))
    if len(findings.ranking) == 1:
        out.paragraph(_("With one ranked failure mode, there is no order to be sure of."))
        return
    out.heading(_("With another panel"))
    _another_panel(out, findings)
    if findings.result["uses_weights"]:
        out.heading(_("With other weights"))
        heaviest = max(findings.factors, key=lambda code: findings.result["weights"][code]["crisp"])
        out.chart(chart(findings, "sweep", heaviest))
        out.table(sensitivity.tipping_points(findings).part(0, findings.top))
    out.heading(_("With another method"))
    out.sentences(on_methods(findings))
    out.chart(chart(findings, "methods"))
    out.heading(_("How far the experts agree"))
    out.sentences(commentary.on_agreement(findings))
    if findings.bootstrap["experts"] > 1:
        out.table(agreement.concordance(findings))
        out.table(agreement.worth_discussing(findings).part(0, 5))


def _another_panel(out: Writer, findings: Findings) -> None:
    if not findings.has_intervals:
        out.paragraph(
            _("The panel is too small to tell whether another would agree. Treat the order as provisional.")
        )
        return
    out.paragraph(
        _(
            "The panel was drawn again %(draws)s times from its own experts, with replacement, and ranked "
            "each time. In at least 90%% of the draws, a failure mode's rank lay between its best and its "
            "worst likely rank. This shows how much rests on who was asked. It cannot show a mistake that "
            "the whole panel shares."
        )
        % {"draws": f"{findings.bootstrap['draws']:,}"}
    )
    columns = ranking.interval_columns(findings, findings.bootstrap)
    table = ranking.by_failure_mode(findings, _("Likely ranks of the leading failure modes"), columns)
    out.table(table.part(0, LEADERS))
    out.chart(chart(findings, "acceptability"))
