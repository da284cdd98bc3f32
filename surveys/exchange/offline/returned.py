"""Reads an expert's filled-in workbook into a study that holds their answers alone."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from engine import limits
from surveys.exchange.offline import questions
from surveys.exchange.offline.key import check_key, still_asked
from surveys.exchange.offline.questions import Options
from surveys.exchange.reading import Kind, Note, Reading
from surveys.exchange.reading.formats import is_zip, refuse_other_formats
from surveys.exchange.reading.grid import Row, Sheet, clean, identity
from surveys.exchange.reading.outcome import Unreadable, add_note, quoted
from surveys.exchange.reading.values import confidence_in, number_in
from surveys.exchange.reading.xlsx import read_workbook
from surveys.questionnaires.answers import asking, judgements
from surveys.questionnaires.delphi.sealing import contents_of, current_round
from surveys.questionnaires.models import Expert
from surveys.taxonomies.layout import Document, filled


class _Answered:
    """One row of questions. Its cells go by their place among the headings, wherever those are now."""

    def __init__(self, sheet: Sheet, row: Row, columns: list[int | None], problems: list[Note]) -> None:
        self.sheet, self.row, self.columns, self.problems = sheet, row, columns, problems
        self.is_bad = False

    def text(self, place: int) -> str:
        column = self.columns[place]
        return "" if column is None else self.row.at(column)

    def refuse(self, place: int, message: str) -> None:
        cell = f"{get_column_letter((self.columns[place] or 0) + 1)}{self.row.number}"
        add_note(self.problems, Note(message, self.sheet.name, cell, skippable=True))
        self.is_bad = True

    def choice(self, place: int, options: Options) -> Any:
        """An option as the list shows it, or its number or its words alone."""
        text, number = self.text(place), number_in(self.text(place))
        for label, value in options.items():
            first, _dash, words = clean(label).partition(" – ")
            typed = number and not number.label and not number.percent and f"{number.value:g}" == first
            if _key(text) == _key(label) or typed:
                return value
            if _key(text) == _key(words) and sum(other.endswith(f" – {words}") for other in options) == 1:
                return value
        self.refuse(place, _("%s is not on this cell's list.") % quoted(text))
        return None

    def confidence(self, place: int) -> str:
        text = self.text(place)
        return text and (confidence_in(text) or self.choice(place, questions.confidence_options()) or "")


def read_returned(expert: Expert, data: bytes, *, skip_bad_rows: bool = False) -> Reading:
    reading, round_ = Reading(kind=Kind.STUDY), current_round(expert.project)
    wording, problems = contents_of(round_), reading.skipped if skip_bad_rows else reading.errors
    try:
        refuse_other_formats(data)
        sheets = read_workbook(data) if is_zip(data) else []
        check_key(sheets, round_, expert)
        rows = _rows(sheets, questions.rating_headings(), 4, problems)
        ratings = _ratings(rows, still_asked(sheets, wording, reading))
        weights = _weights(sheets, asking.weighting_asked(round_), wording["factors"], problems)
    except Unreadable as unreadable:
        return Reading(errors=[unreadable.note])
    if not ratings and not weights and not reading.errors:
        reading.refuse(_("The workbook holds no answers. Was it saved after it was filled in?"))
    ids = {
        kind: {item["code"]: item["id"] for item in wording[kind]} for kind in ("failure_modes", "factors")
    }
    rated = {
        (ids["failure_modes"][mode], ids["factors"][f]) for mode, cells in ratings.items() for f in cells
    }
    asked = {(cell.failure_mode_id, cell.factor_id) for cell in asking.asked_cells(round_, expert)}
    if ratings and asked - rated:
        message = _("Ratings left empty: %(empty)d of %(asked)d. What is stored for them stays as it is.")
        reading.warn(message % {"empty": len(asked - rated), "asked": len(asked)})
    reading.draft = {
        "levels": wording["levels"],
        "factors": [filled(factor, ["code", "name"]) for factor in wording["factors"]],
        "failure_modes": [
            filled(m, ["code", "name"]) for m in wording["failure_modes"] if m["code"] in ratings
        ],
        "experts": [{"code": expert.code, "ratings": ratings, **weights}],
    }
    reading.study = None if reading.errors else reading.draft
    return reading


def _key(text: str) -> str:
    return identity(clean(text)).replace("’", "'")


def _rows(sheets: list[Sheet], headings: list[str], needed: int, problems: list[Note]) -> Iterator[_Answered]:
    """The rows under these headings, of which the first `needed` must be there."""
    found = [
        (sheet, at)
        for sheet in sheets
        for at, row in enumerate(sheet.rows[:10])
        if set(headings[:needed]) <= set(row.cells)
    ]
    if len(found) != 1:
        message = _("The workbook must have one sheet with the headings %(headings)s, and it has %(count)d.")
        raise Unreadable(message % {"headings": ", ".join(headings[:needed]), "count": len(found)})
    sheet, at = found[0]
    header = sheet.rows[at].cells
    columns = [header.index(heading) if heading in header else None for heading in headings]
    return (_Answered(sheet, row, columns, problems) for row in sheet.rows[at + 1 :])


def _ratings(rows: Iterator[_Answered], wording: Document) -> Document:
    modes = {clean(mode["code"]): mode["code"] for mode in wording["failure_modes"]}
    options = {f["code"]: questions.level_options(f, wording["levels"]) for f in wording["factors"]}
    ratings: dict[str, Document] = defaultdict(dict)
    for row in rows:
        if not row.text(3):
            if row.text(5):
                row.refuse(3, _("There is a comment here, but no rating for it to belong to."))
            continue
        mode = modes.get(row.text(0))
        factor = next((code for code in options if row.text(2).endswith(f"({clean(code)})")), None)
        if not mode or not factor:
            row.refuse(3, _("The project no longer asks this, or the row's code or risk factor was changed."))
            continue
        level, confidence, comment = row.choice(3, options[factor]), row.confidence(4), str(row.text(5))
        if len(comment) > limits.TEXT_LENGTH:
            row.refuse(5, _("A comment has at most %d characters.") % limits.TEXT_LENGTH)
        if factor in ratings.get(mode, ()):
            row.refuse(3, _("This question is answered in an earlier row too."))
        if not row.is_bad:
            extras = {"confidence": confidence if level else "", "comment": comment}
            ratings[mode][factor] = {"level": level, **filled(extras, extras)}
    for cells in ratings.values():
        said = {rating["confidence"] for rating in cells.values() if "confidence" in rating}
        for rating in cells.values():
            if len(said) == 1 and rating["level"]:
                rating.setdefault("confidence", *said)
    return dict(ratings)


def _weights(sheets: list[Sheet], weighting: str, factors: list[Document], problems: list[Note]) -> Document:
    asked = {clean(row.reference): row for row in questions.weight_rows(weighting, factors)}
    headings, codes = questions.weight_headings(), [factor["code"] for factor in factors]
    if not any(headings[2] in row.cells for sheet in sheets for row in sheet.rows[:10]):
        return {}
    rows = [row for row in _rows(sheets, headings, 3, problems) if row.text(2)]
    given = []
    for row in rows:
        if question := asked.get(row.text(0)):
            given.append(
                (row, question, judgements.Reply(row.choice(2, question.options), row.confidence(3)))
            )
        else:
            row.refuse(2, _("This round does not ask this question."))
    ends = judgements.best_and_worst({each.question: reply for _row, each, reply in given}, codes)
    replies: judgements.Replies = {}
    for row, question, reply in given:
        if (meant := question.asks(ends)) and replies.setdefault(meant, reply).value != reply.value:
            row.refuse(2, _("An earlier row answers the same question otherwise."))
    if not rows or any(row.is_bad for row in rows):
        return {}
    if not (weights := judgements.to_study(replies, codes)):
        missing = [ref for ref, row in asked.items() if (meant := row.asks(ends)) and meant not in replies]
        message = (
            _("The weights are only partly answered, and count only as a whole. Missing: %s.")
            % ", ".join(missing)
            if missing
            else _("The most and the least important risk factor must differ.")
        )
        problems.append(Note(message, rows[0].sheet.name, skippable=True))
    return weights
