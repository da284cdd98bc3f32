"""Which columns of a table of people hold the name and the address."""

import re
from typing import NamedTuple

# Each is matched against a heading in lower case, with only its letters left.
_EMAIL = re.compile(
    r"(?:work|business|primary|contact|expert|adressed?)?"
    r"(?:e?mails?|courriel|correo(?:electr[oó]nico)?|电子邮件|电子邮箱|邮箱)"
    r"(?:address(?:es)?|adresse|adres|value|id)?"
)
_ADDRESS = re.compile(r"address(?:es)?|adresse")
_ROLE = re.compile(
    r"(?:expert|person|participant|panell?ist|member|contact|employee|reviewer|respondent)s?|people|who|专家"
)
_FULL = re.compile(rf"(?:full|display|{_ROLE.pattern})?names?|nom(?:complet|e|bre)?|naam|姓名")
_FIRST = re.compile(r"(?:first|given|fore)names?|first|pr[ée]nom|vorname|voornaam")
_LAST = re.compile(r"(?:last|family|sur)name|last|nachname|achternaam|apellidos?|cognome")


class Columns(NamedTuple):
    name: tuple[int, ...]
    email: int | None
    width: int


def columns_of(cells: list[str]) -> Columns | None:
    """None unless the cells are a row of headings."""
    if any("@" in cell for cell in cells):
        return None
    headings = [re.sub(r"[\W_]", "", re.sub(r"\(.{0,40}\)", "", cell[:100].casefold())) for cell in cells]

    def first(*patterns: re.Pattern[str]) -> int | None:
        found = (
            i for pattern in patterns for i, heading in enumerate(headings) if pattern.fullmatch(heading)
        )
        return next(found, None)

    # "Expert 1" is somebody, but "E-mail 1 - Value" is a heading.
    headings = [re.sub(r"(?<=mail)\d", "", heading) for heading in headings]
    email, given, family, full = first(_EMAIL, _ADDRESS), first(_FIRST), first(_LAST), first(_FULL, _ROLE)
    if given is not None and family is not None:
        name = [given, family]
    else:
        name = [index for index in (given, full, family) if index is not None]
    return Columns(tuple(name), email, len(cells)) if name or email is not None else None
