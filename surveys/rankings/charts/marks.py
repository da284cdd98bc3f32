"""How failure modes and groups are named and coloured, the same on every chart."""

from django.utils.translation import gettext as _

from surveys.rankings.charts.chart import FAINT, PALETTE
from surveys.rankings.findings import Findings, Row

LABEL_LENGTH = 110  # more than any axis has room for


def label(row: Row) -> str:
    text = " ".join(f"{row['code']} {row['name']}".split())
    return text if len(text) <= LABEL_LENGTH else text[: LABEL_LENGTH - 1] + "…"


def group_colours(findings: Findings) -> dict[str, int]:
    """Each outermost group's place in the palette. Too many groups get no colour, not repeated ones."""
    codes = [group["code"] for group in findings.result["all_groups"] if not group["parent"]]
    if len(codes) > len(PALETTE):
        codes = [code for code in codes if code in findings.groups]
    return {code: at for at, code in enumerate(codes)} if len(codes) <= len(PALETTE) else {}


def mark(findings: Findings, row: Row, *tip: str) -> Row:
    """What every chart's row says of a ranked failure mode or group."""
    return {"label": label(row), "tip": "\n".join([label(row), *tip]), **_colour(findings, row)}


def _colour(findings: Findings, row: Row) -> Row:
    if not (colours := group_colours(findings)):
        return {}
    group = row if "depth" in row else findings.groups.get(row["top_group"])
    while group and group["parent"]:
        group = findings.groups[group["parent"]]
    if group is None:
        return {"group": _("No group"), "colour": FAINT}
    return {"group": label(group), "colour": PALETTE[colours[group["code"]]]}


def cut_note(shown: int, total: int) -> str:
    if shown >= total:
        return ""
    return " " + _("The first %(shown)d of %(total)d are shown.") % {"shown": shown, "total": total}
