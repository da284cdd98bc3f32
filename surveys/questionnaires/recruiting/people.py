"""A list of people, as it comes from a mail program, a spreadsheet or a keyboard."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from engine import limits
from surveys.common.decoding import Decoded, Undecodable, decode
from surveys.questionnaires.recruiting.people_headings import Columns, columns_of

MAX_CHARACTERS = 1_000_000
MAX_FILE_BYTES = 2_000_000
MAX_LINE = 100_000
MAX_ADDRESS = 254
MAX_PROBLEMS = 20
SEPARATORS = "\t;,|"
_WORD = re.compile(r'[^\s<>()\[\]",;|]+')
_DOMAIN = re.compile(r"[^\s.]{2,}\.[a-z]{2,}$")
_NOT_AN_ENTRY = re.compile(r'"?sep=.|```|# [^@]*$')
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")


class Person(NamedTuple):
    name: str = ""
    email: str = ""
    line: int = 0


def checked_name(name: str) -> str:
    name = " ".join(name.split())
    if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name):
        raise ValidationError({"name": _("The name holds a character that is not text.")})
    if len(name) > limits.NAME_LENGTH:
        raise ValidationError({"name": _("A name can have at most %d characters.") % limits.NAME_LENGTH})
    return name


def checked_address(email: str) -> str:
    email = email.strip()
    try:
        if email:
            validate_email(email if len(email) <= MAX_ADDRESS and email.isprintable() else "")
    except ValidationError:
        raise ValidationError({"email": _not_an_address(email)}) from None
    return email


def text_of_file(data: bytes) -> Decoded:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        problem = _("This is not a text file. Copy the names and addresses out of it, or save it as CSV.")
    elif len(data) > MAX_FILE_BYTES:
        problem = _("The file is larger than %d MB.") % (MAX_FILE_BYTES // 1_000_000)
    else:
        try:
            return decode(data)
        except Undecodable as error:
            problem = on_line(
                error.line or 0, _("This cannot be read as text. Save the file as CSV in UTF-8.")
            )
    raise ValidationError({"file": problem})


def read_people(text: str) -> list[Person]:
    """Everyone in the text, repeats included, or a ValidationError for `people` that names the lines."""
    if len(text) > MAX_CHARACTERS:
        raise ValidationError({"people": _("The list is longer than %d characters.") % MAX_CHARACTERS})
    text = unicodedata.normalize("NFC", re.sub(r"[^\S\t\r\n]+", " ", _INVISIBLE.sub("", text)))
    lines = ["" if _NOT_AN_ENTRY.match(line) else line for line in re.split(r"\r\n|\r|\n", text)]
    people: list[Person] = []
    problems: list[str] = []
    for number, entry in _entries(lines):
        try:
            for name, email in _people_in(entry):
                people.append(Person(checked_name(name), checked_address(email), number))
        except ValidationError as refusal:
            problems.append(on_line(number, refusal.messages[0]))
        # Twice the limit leaves room for repeats, which `add_experts` leaves out.
        if len(people) > 2 * limits.MAX_EXPERTS:
            raise ValidationError({"people": _("A panel can have at most %d experts.") % limits.MAX_EXPERTS})
        if len(problems) == MAX_PROBLEMS:
            break
    if problems or not people:
        raise ValidationError({"people": problems or _("There is no name or address in this list.")})
    return people


def on_line(number: int, problem: str) -> str:
    return _("Line %(number)d: %(problem)s") % {"number": number, "problem": problem} if number else problem


class _Row(NamedTuple):
    cells: list[str]
    columns: Columns


def _entries(lines: list[str]) -> Iterator[tuple[int, str | _Row]]:
    """Under a row of headings the cells are taken by column. Any other line is read by itself."""
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip(SEPARATORS + ' "')]
    for number, line in filled:
        if len(line) > MAX_LINE:
            raise ValidationError({"people": on_line(number, _("The line is too long."))})
    for position, (number, line) in enumerate(filled[:10]):
        if "@" in line:
            break
        for separator in SEPARATORS:
            columns = columns_of(_cells(line, separator))
            # Lower down, "B, Expert" may be somebody in a list of names.
            if columns and columns.width > 1 and (position == 0 or columns.email is not None):
                yield from _rows(lines, number, separator, columns)
                return
    if filled and columns_of([filled[0][1]]):
        del filled[0]
    yield from filled


def _rows(lines: list[str], start: int, separator: str, columns: Columns) -> Iterator[tuple[int, _Row]]:
    # An extra empty line shows whether the last quotation mark was closed.
    below = [f"{line}\n" for line in [*lines[start:], ""]]
    reader = csv.reader(below, delimiter=separator, skipinitialspace=True)
    number = start + 1
    try:
        for cells in reader:
            swallowed = below[number - start : reader.line_num]
            if swallowed and (reader.line_num == len(below) or any(c.count("@") > 1 for c in cells)):
                raise csv.Error
            if any(cell.strip("-: \t") for cell in cells) and columns_of(cells) != columns:
                yield number, _Row([cell.strip() for cell in cells], columns)
            number = start + reader.line_num + 1
    except csv.Error:
        raise ValidationError({"people": on_line(number, _("A quotation mark is not closed."))}) from None


def _people_in(entry: str | _Row) -> list[tuple[str, str]]:
    if isinstance(entry, _Row):
        return _in_row(entry)
    if entry.count('"') % 2:
        raise ValidationError(_("A quotation mark is not closed."))
    if len(_addresses(entry)) < 2 and not re.search(r">\s*;|;[^;]*;[^;]*<", entry):
        return [_one_person(entry)]
    if ";" in entry and ("<" in entry or all("@" in part for part in _cells(entry, ";") if part)):
        return [person for part in _split(entry, ";") for person in _in_series(part)]
    return _in_series(entry)


def _in_row(row: _Row) -> list[tuple[str, str]]:
    cells, columns = row
    if len(cells) > columns.width and any(cells[columns.width :]):
        raise ValidationError(
            _("It has more cells than there are headings. Put a name with a comma in quotes.")
        )
    cells = cells + [""] * columns.width
    name = " ".join(filter(None, (cells[index] for index in columns.name)))
    holders = [cell for cell in cells if "@" in cell] if columns.email is None else [cells[columns.email]]
    written = next(iter(holders), "")
    if written in ("", "-", "–") or written.casefold() == "n/a":
        if "@" in name:
            return [_one_person(name)]
        if not name:
            raise ValidationError(_("It has neither a name nor an address."))
        return [(name, "")]
    if len(_addresses(written)) != 1:
        raise ValidationError(_not_an_address(written))
    label, email = _one_person(written)
    if name and label and "<" not in written:
        raise ValidationError(_not_an_address(written))
    return [(label if not name or "@" in name else name, email)]


def _in_series(text: str) -> list[tuple[str, str]]:
    """`A <a@example.org>, B <b@example.org>`: each address takes the words before it."""
    found = _addresses(text)
    if len(found) < 2:
        return [_one_person(text)]
    if "<" not in text and re.search(r"\w", _WORD.sub(lambda word: "" if "@" in word[0] else word[0], text)):
        raise ValidationError(
            _("It has several addresses, and it is not clear whose they are. Put one person on each line.")
        )
    ends = [0, *(match.end() for match in found[:-1]), len(text)]
    return [_one_person(text[start:end].lstrip(">" + SEPARATORS + " ")) for start, end in pairwise(ends)]


def _one_person(text: str) -> tuple[str, str]:
    found = _addresses(text)
    if not found:
        parts = [part for part in re.split(r"[\t;|]", text) if _tidy(part)]
        doubtful = next((w[0] for w in _WORD.finditer(text) if _DOMAIN.search(w[0][-70:])), None)
        if doubtful or "<" in text:
            raise ValidationError(_not_an_address(doubtful or text))
        if not re.search(r"\w", _tidy(text)):
            raise ValidationError(_("It has neither a name nor an address."))
        if len(parts) > 1 or len([cell for cell in _cells(text, ",") if cell]) > 2:
            raise ValidationError(
                _("It has several parts and no address. Put one person on each line, or add headings.")
            )
        return _tidy(text), ""
    bracketed = re.search(r"<([^<>@]*@[^<>]*)>", text)
    if bracketed and re.search(r"[\s,;]", bracketed[1].strip()):
        raise ValidationError(_not_an_address(bracketed[1]))
    before, after = text[: found[0].start()], text[found[-1].end() :]
    # With a stray space, the rest would be a good address, but somebody else's.
    if stray := re.search(r"\w(?:[\t;|]+ *|, *(?=[a-z]))([\w.-]+ +)$", before[-100:]):
        raise ValidationError(_not_an_address(stray[1] + found[0][0]))
    name = _tidy(before) or next(filter(None, map(_tidy, _split(after.lstrip('>)]"'), "\t;|"))), "")
    return name, re.sub(r"(?i)^mailto:", "", found[-1][0].strip("'").rstrip("."))


def _addresses(text: str) -> list[re.Match[str]]:
    words = [word for word in _WORD.finditer(text) if "@" in word[0]]
    # Mail programs repeat the address as the name, or as a link: the last copy stands for all.
    return [
        word
        for word, following in zip(words, [*words[1:], None], strict=False)
        if not following or _bare(word[0]) != _bare(following[0])
    ]


def _bare(address: str) -> str:
    return address.casefold().strip("'").removeprefix("mailto:")


def _tidy(text: str) -> str:
    """A name without the quotes, separators, list marks and row numbers around it."""
    text = _WORD.sub(lambda word: "" if "@" in word[0] else word[0], text)
    text = re.sub(r"(?i)^\s*(?:[-*•]\s|\d+[.)]\s|\d+\s*(?=[\t;,|])|(?:to|cc|bcc):)", "", text)
    name = re.sub(r'"?\s*[\t;|]\s*"?|",\s*"', " ", text).lstrip(' ,">)]').rstrip(' ,"<([:-–')
    name = name.replace('""', '"').replace('\\"', '"')
    if name.count('"') % 2:
        name = name.replace('"', "")
    return name[1:-1] if name[:1] + name[-1:] in ("''", "()") else name


def _split(text: str, separators: str) -> list[str]:
    """At the separators that are outside quotes."""
    return [part for part in re.findall(rf'(?:"[^"]*"|[^{separators}])+', text) if part.strip()]


def _cells(line: str, separator: str) -> list[str]:
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]


def _not_an_address(text: str) -> str:
    shown = "".join(filter(str.isprintable, Truncator(text.strip()[:200]).chars(80)))
    return _("“%(text)s” is not an email address.") % {"text": shown}
