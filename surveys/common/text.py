"""Tidying the text that users type or paste. Free of Django."""

import re
from typing import Any

# Control characters and half surrogates. They come with pasted text, and databases or files refuse them.
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def tidied(value: Any) -> Any:
    """Text without the outer spaces and the line endings that differ from one browser to the next."""
    if isinstance(value, str):
        return value.replace("\r\n", "\n").strip()
    return [tidied(entry) for entry in value] if isinstance(value, list) else value


def storable(text: str) -> str:
    """Tidied, and without what cannot be stored: an expert's answer is not refused for such a character."""
    return NOT_IN_XML.sub("", tidied(text)).replace("\x7f", "").strip()


def legal_in_xml(text: object) -> str:
    """For Word and SVG, which have no way to hold such a character: each becomes a space."""
    return NOT_IN_XML.sub(" ", str(text))
