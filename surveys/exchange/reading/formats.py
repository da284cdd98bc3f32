"""Tells a file's format by its content, and refuses by name the ones that are not read."""

import re

from surveys.exchange.reading.outcome import Unreadable

SAVE_AS = "Open it in a spreadsheet program and save it as XLSX or CSV."
_REFUSED = (
    (
        b"\xd0\xcf\x11\xe0",
        "This is an old Office file (.xls) or a workbook locked with a password. "
        "Open it and save it as XLSX, with no password.",
    ),
    (b"%PDF", "This is a PDF. Import the spreadsheet that it was made from, or paste its table."),
    (b"{\\rtf", "This is a text document. Copy its table and paste it."),
    ((b"\x89PNG", b"\xff\xd8\xff", b"GIF8"), "This is a picture. Import the spreadsheet itself."),
    ((b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!"), "This is a compressed archive. Unpack it first."),
)
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta|workbook)", re.IGNORECASE)


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def refuse_other_formats(data: bytes) -> None:
    for start, advice in _REFUSED:
        if data.startswith(start):
            raise Unreadable(advice)


def refuse_markup(text: str) -> None:
    if _MARKUP.match(text):
        raise Unreadable(f"This is a web page or an XML file. {SAVE_AS}")


def other_archive(names: list[str]) -> Unreadable:
    """Why a zip file with these members is no XLSX workbook."""
    if "content.xml" in names:
        return Unreadable(f"This is an OpenDocument file (.ods). {SAVE_AS}")
    if "xl/workbook.bin" in names:
        return Unreadable(f"This is a binary workbook (.xlsb). {SAVE_AS}")
    if any(name.startswith("index/") for name in names):
        return Unreadable("This is a Numbers file. Export it as XLSX or CSV.")
    if any(name.startswith(("word/", "ppt/")) for name in names):
        return Unreadable("This is a Word or PowerPoint file. Copy its table and paste it.")
    return Unreadable("This is a zip archive with no workbook in it. Unpack it, and import the file inside.")


def is_json(text: str, filename: str) -> bool:
    return filename.lower().endswith(".json") or re.match(r'\s*(\{\s*["}]|\[\s*\{)', text) is not None
