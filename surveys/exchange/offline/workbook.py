"""One expert's questionnaire as a workbook, holding the answers that they have given so far."""

import io
from typing import Any

from django.utils.translation import gettext as _
from openpyxl import Workbook

from surveys.common.downloads import XLSX, Download
from surveys.common.moments import moment
from surveys.exchange.cells import xlsx_cell
from surveys.exchange.offline import questions
from surveys.exchange.offline.key import KEY_SHEET, key_rows
from surveys.exchange.offline.questions import Options, WeightRow
from surveys.exchange.offline.sheets import MUTED, STRONG, TITLE, Lists, Page
from surveys.questionnaires.answers import asking, judgements
from surveys.questionnaires.delphi.sealing import contents_of
from surveys.questionnaires.models import Expert, Round
from surveys.taxonomies import outline
from surveys.taxonomies.layout import Document
from surveys.taxonomies.scales import levels_of, question_of


def questionnaire_file(round_: Round, expert: Expert) -> Download:
    code = "".join(filter(str.isalnum, expert.code)).lower()
    name = f"questionnaire-{code}-round-{round_.number}.xlsx"
    return Download(questionnaire_workbook(round_, expert), name, XLSX)


def questionnaire_workbook(round_: Round, expert: Expert) -> bytes:
    book, wording = Workbook(), contents_of(round_)
    book.remove(book.active)
    weight_rows = questions.weight_rows(asking.weighting_asked(round_), wording["factors"])
    _start(book, round_, expert, bool(weight_rows))
    _scales(book, wording)
    lists = Lists(book)
    if weight_rows:
        _weights(book, lists, round_, expert, weight_rows, [factor["code"] for factor in wording["factors"]])
    _ratings(book, lists, round_, expert, wording)
    key = book.create_sheet(KEY_SHEET)
    key.sheet_state = "hidden"
    for entry in key_rows(round_, expert, wording):
        key.append([xlsx_cell(key, text) for text in entry])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _start(book: Workbook, round_: Round, expert: Expert, has_weights: bool) -> None:
    page, project = Page(book, _("Start"), [110]), round_.project
    page.add([project.title], TITLE)
    whose = _("Questionnaire for expert %(code)s, round %(number)d")
    page.add([whose % {"code": expert.code, "number": round_.number}], MUTED)
    steps = [
        _("Read the sheet Scales. It says what each risk factor asks, and what each level means."),
        has_weights and _("On the sheet Weights, say how much each risk factor matters."),
        _("On the sheet Ratings, rate each failure mode: something that could go wrong."),
        _("Save the workbook as XLSX, and send it back to the person who sent it to you."),
    ]
    deadline = round_.deadline and moment(round_.deadline)
    paragraphs: list[Any] = [
        project.welcome_message or _("Your answers help to decide which problems to fix first."),
        "\n".join(f"{number}. {step}" for number, step in enumerate(filter(None, steps), 1)),
        _(
            "Fill in the shaded cells from their drop-down lists. “I can't judge this” is an answer too. "
            "Any answers that you have given before are filled in: keep them or change them."
        ),
        project.ask_confidence
        and _("Say how sure you are once for each failure mode, or for each rating if that differs."),
        deadline and _("Please answer by %s.") % deadline,
        _(
            "The people who run the study see your answers with your name. Everyone else sees them, "
            "and your comments, under a code, unless an owner of the study exports them with names."
        ),
    ]
    for paragraph in filter(None, paragraphs):
        page.add([paragraph])


def _scales(book: Workbook, wording: Document) -> None:
    page = Page(book, _("Scales"), [34, 90])
    for factor in wording["factors"]:
        page.add([questions.factor_label(factor), question_of(factor)], STRONG, ruled=True)
        for level in levels_of(factor, wording["levels"]):
            page.add([f"{level.number} – {level.label}", level.meaning])


def _weights(
    book: Workbook, lists: Lists, round_: Round, expert: Expert, rows: list[WeightRow], factors: list[str]
) -> None:
    sure = questions.confidence_options()
    asks_sure = round_.project.ask_confidence and rows[-1].question.kind == judgements.Kind.COMPARISON
    page = Page(book, _("Weights"), [14, 70, 38, 16], questions.weight_headings()[: 3 + asks_sure])
    replies = judgements.replies_of(round_.judgements.filter(expert=expert))
    ends = judgements.best_and_worst(replies, factors)
    for row in rows:
        # The best against the worst has two rows, and is filled in once.
        reply = replies.pop(question, None) if (question := row.asks(ends)) else None
        value, confidence = reply or ("", "")
        value = "1" if value == "-1" else value
        given = [_shown(row.options, value), _shown(sure, confidence) if asks_sure else None]
        cells = page.add([row.reference, row.text, *given])
        cells[0].font = MUTED
        page.ask(cells[2], lists.source(row.options))
        if asks_sure and row.question.kind == judgements.Kind.COMPARISON:
            page.ask(cells[3], lists.source(sure))


def _ratings(book: Workbook, lists: Lists, round_: Round, expert: Expert, wording: Document) -> None:
    page = Page(book, _("Ratings"), [9, 58, 22, 26, 14, 40], questions.rating_headings())
    asks_sure, sure = round_.project.ask_confidence, questions.confidence_options()
    page.sheet.column_dimensions["E"].hidden = not asks_sure
    asked = {(cell.failure_mode_id, cell.factor_id) for cell in asking.asked_cells(round_, expert)}
    given = {(r.failure_mode_id, r.factor_id): r for r in round_.ratings.filter(expert=expert)}
    options = {f["id"]: questions.level_options(f, wording["levels"]) for f in wording["factors"]}
    for section in outline.sections(wording):
        for mode in section.failure_modes:
            factors = [factor for factor in wording["factors"] if (mode["id"], factor["id"]) in asked]
            if not factors:
                continue
            page.add([None, mode["name"], None, None, None, None], STRONG, ruled=True)
            if about := _about(mode, section):
                page.add([None, about], MUTED)
            for factor in factors:
                levels, rating = options[factor["id"]], given.get((mode["id"], factor["id"]))
                answer = (
                    [_shown(levels, rating.level), _shown(sure, rating.confidence), rating.comment]
                    if rating
                    else [None] * 3
                )
                cells = page.add([mode["code"], question_of(factor), questions.factor_label(factor), *answer])
                cells[0].font = MUTED
                page.ask(cells[3], lists.source(levels))
                page.ask(cells[4], lists.source(sure))
                page.ask(cells[5])


def _about(mode: Document, section: outline.Section) -> str:
    facts = [
        (_("Group: %s"), " › ".join(group["name"] for group in section.path)),
        ("%s", mode["description"]),
        (_("Effect: %s"), mode["effect"]),
        (_("Cause: %s"), mode["cause"]),
        (_("Current controls: %s"), mode["controls"]),
    ]
    return "\n".join(wording % text for wording, text in facts if text)


def _shown(options: Options, value: object) -> str | None:
    return next((label for label, meant in options.items() if meant == value), None)
