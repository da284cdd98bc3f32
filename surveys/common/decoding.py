"""Bytes to text, in whatever encoding the file was saved."""

import codecs
import re
from typing import NamedTuple

from charset_normalizer import from_bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western (Windows)",
    "mac_roman": "Western (Mac)",
    "cp850": "Western (DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "gb18030": "Chinese (simplified)",
    "big5": "Chinese (traditional)",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_SAMPLE = 200_000
_CHINESE = re.compile("失效|故障|严重|嚴重|风险|風險|原因|专家|專家")
_WESTERN = re.compile(
    r"[àáâãäçèéêëíîïñóôõöùúûüßœ]|(?<![a-z])[ÀÁÂÃÄÇÈÉÊÍÑÓÔÕÖÚÜ¿¡]|[°ºª×±µ€«»\xa0]"
    r"|(?<![A-Za-z])[“„‘–—]|[”“–—…](?![A-Za-z])|’"
)
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x19]")


class Decoded(NamedTuple):
    text: str
    guessed: str = ""  # The legacy encoding, where one had to be guessed.


class Undecodable(ValueError):
    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


def decode(data: bytes, chosen: str | None = None) -> Decoded:
    encoding, guessed = _marked(data) or chosen or _wide(data), ""
    if encoding is None:
        try:
            return Decoded(_checked(data.decode("utf-8")))
        except UnicodeDecodeError as error:
            encoding = guessed = _legacy(data, error.start)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise _damaged(data, error.start, encoding) from None
    except (LookupError, ValueError):
        raise Undecodable(f"That is no text encoding. Try one of {', '.join(ENCODINGS)}.") from None
    return Decoded(_checked(text), guessed)


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _wide(data: bytes) -> str | None:
    """UTF-16 and UTF-32 without a mark show by where their zero bytes fall."""
    start = data[:4000]
    if start.count(0) * 10 < len(start):
        return None
    zeros = [start[offset::4].count(0) for offset in range(4)]
    if min(zeros[2:]) >= len(start) // 4:
        return "utf-32-le"
    if min(zeros[:2]) >= len(start) // 4:
        return "utf-32-be"
    return "utf-16-le" if zeros[1] + zeros[3] > zeros[0] + zeros[2] else "utf-16-be"


def _checked(text: str) -> str:
    start = text[:4000]
    if len(_NOT_TEXT.findall(start)) > 2 + len(start) // 50:
        raise Undecodable("This is not a text file. Save it as CSV.")
    return text.lstrip("\ufeff").rstrip("\x1a\x00")


def _legacy(data: bytes, first_bad: int) -> str:
    _checked(data[:4000].decode("latin-1"))
    start = data.rfind(b"\n", max(0, first_bad - _SAMPLE // 2), first_bad) + 1
    sample = data[:_SAMPLE] if first_bad < _SAMPLE // 2 else data[start or first_bad :][:_SAMPLE]
    for encoding in ("gb18030", "big5"):
        if _CHINESE.search(sample.decode(encoding, "replace")):
            return encoding
    as_utf8 = data[:_SAMPLE].decode("utf-8", "replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", as_utf8)) >= max(1, as_utf8.count("\ufffd")):
        raise _damaged(data, first_bad, "utf-8")
    # Statistical detectors often mistake short Western text, so that is tried by its letters first.
    high = sum(byte > 127 for byte in sample)
    fits = {
        encoding: len(_WESTERN.findall(sample.decode(encoding, "replace")))
        for encoding in ("cp1252", "mac_roman", "cp850")
    }
    western = max(fits, key=lambda encoding: fits[encoding])
    if fits[western] >= 0.8 * high and len(re.findall(rb"[\x80-\xff]{3}", sample)) * 10 < high:
        return western
    best = from_bytes(sample[: sample.rfind(b"\n") + 1 or None], cp_isolation=list(ENCODINGS)).best()
    return best.encoding if best and best.encoding in ENCODINGS else western


def _damaged(data: bytes, at: int, encoding: str) -> Undecodable:
    line = data[:at].decode(encoding, "replace").count("\n") + 1
    return Undecodable(
        f"The text here is not valid {encoding.removesuffix('-sig')}: the file is damaged "
        "or mixes encodings. Save it again as UTF-8, or choose its encoding.",
        line,
    )
