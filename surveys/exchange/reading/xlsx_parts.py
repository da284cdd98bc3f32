"""The XML parts of a workbook, streamed.

openpyxl either loads a whole workbook or, in its read-only mode, loses the merged cells and trusts the
recorded dimensions. Neither will do for a stranger's file, so the few parts needed are read here.
"""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from engine import limits
from surveys.exchange.cells import unescape_xlsx
from surveys.exchange.reading.formats import other_archive
from surveys.exchange.reading.grid import Budget, clean
from surveys.exchange.reading.outcome import Unreadable

Attributes = dict[str, str]
DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError),
    *(LookupError, ValueError, OverflowError),
)
_MAX_MEMBERS = 10_000
_MAX_LISTED = 200_000
_MAX_DEPTH = 50
_MAX_IN_A_RUN = 500_000  # Elements with no new row or text among them. More than that is junk.
_CHUNK = 1 << 19
_ASIAN_DATE_FORMATS = {*range(27, 37), *range(50, 59)}


class Style(NamedTuple):
    date: bool = False
    percent: bool = False
    struck: bool = False


class Package:
    def __init__(self, data: bytes) -> None:
        if data.count(b"PK\x01\x02") > _MAX_MEMBERS:
            raise Unreadable(f"The file holds more than {_MAX_MEMBERS:,} parts, which no workbook does.")
        self.archive = zipfile.ZipFile(io.BytesIO(data))
        members = self.archive.infolist()
        # zipfile never gives more of a member than its declared size, so the sum can be trusted.
        self.unread = limits.MAX_FILE_BYTES
        self._spend(sum(member.file_size for member in members))
        self.unread = limits.MAX_FILE_BYTES
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise zipfile.BadZipFile
        self.members = {member.filename.replace("\\", "/").lower(): member for member in members}
        found = [path for kind, path in self.related("").values() if kind == "officeDocument"]
        self.workbook = found[0] if found else "xl/workbook.xml"
        if not self.workbook.endswith("workbook.xml") or self.workbook not in self.members:
            raise other_archive(list(self.members))

    def _spend(self, size: int) -> None:
        self.unread -= size
        if self.unread < 0:
            raise Unreadable(
                f"Unpacked, the file is larger than the limit of {limits.MAX_FILE_BYTES >> 20} MB."
            )

    def stream(
        self, path: str, start: Callable[[str, Attributes], None], end: Callable[[str, str], None]
    ) -> Iterator[None]:
        """Call `start` with each element's attributes and `end` with its text, pausing after each chunk."""
        text: list[str] = []
        depth = elements = run = 0

        def opened(tag: str, attributes: Attributes) -> None:
            nonlocal depth, elements, run
            tag = tag.rpartition(":")[2]
            depth += 1
            elements += 1
            run = 0 if tag in ("row", "si") else run + 1
            if depth > _MAX_DEPTH or run > _MAX_IN_A_RUN:
                _malformed()
            text.clear()
            start(tag, attributes)

        def closed(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag.rpartition(":")[2], "".join(text))
            text.clear()

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = opened, closed
        parser.CharacterDataHandler = text.append
        parser.StartDoctypeDeclHandler = _malformed  # No entities, then.
        self._spend(self.members[path].file_size)  # Several sheets may point at one part.
        with self.archive.open(self.members[path]) as part:
            while chunk := part.read(_CHUNK):
                before = elements
                parser.Parse(chunk)
                if elements == before and len(chunk) == _CHUNK:
                    _malformed()
                yield
        parser.Parse(b"", True)

    def elements(self, path: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append((tag, {name.rpartition(":")[2]: value for name, value in attributes.items()}))
                if len(found) > _MAX_LISTED:
                    _malformed()

        if path in self.members:
            list(self.stream(path, start, lambda _tag, _text: None))
        return found

    def related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `path` refers to, by id."""
        folder, name = posixpath.split(path)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/").lower(),
            )
            for _, link in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        }


class RichText:
    """Gathers the runs of one string, without the pronunciation guides that may follow them."""

    def __init__(self) -> None:
        self.runs: list[str] = []
        self.in_guide = False

    def start(self, tag: str, _attributes: Attributes) -> None:
        if tag == "rPh":
            self.in_guide = True

    def end(self, tag: str, text: str) -> None:
        if tag == "t" and text and not self.in_guide:
            self.runs.append(text)
        elif tag == "rPh":
            self.in_guide = False

    def take(self) -> str:
        text, self.runs = "".join(self.runs), []
        return clean(unescape_xlsx(text))


class SharedStrings:
    """The workbook's texts, read only as far as its cells refer to them."""

    def __init__(self, package: Package, path: str) -> None:
        self.texts: list[str] = []
        self.current, self.budget = RichText(), Budget()
        self.chunks = package.stream(path, self.current.start, self._end)

    def _end(self, tag: str, text: str) -> None:
        if tag == "si":
            self.budget.spend(5)  # A distinct string takes several times the memory of a cell.
            self.texts.append(self.current.take())
        else:
            self.current.end(tag, text)

    def __getitem__(self, index: int) -> str:
        if index < 0:
            _malformed()
        if index >= len(self.texts):
            for _ in self.chunks:
                if index < len(self.texts):
                    break
        return self.texts[index]


def cell_styles(package: Package, path: str) -> dict[str, Style]:
    formats: dict[int, str] = dict(BUILTIN_FORMATS) | dict.fromkeys(_ASIAN_DATE_FORMATS, "yyyy")
    struck: list[bool] = []
    styles: dict[str, Style] = {}
    section = ""
    sections = ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs")
    for tag, attributes in package.elements(path, *sections, "numFmt", "font", "strike", "xf"):
        if tag in sections:
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            formats[int(attributes["numFmtId"])] = attributes.get("formatCode", "")[:255]
        elif (section, tag) == ("fonts", "font"):
            struck.append(False)
        elif (section, tag) == ("fonts", "strike"):
            struck[-1] = attributes.get("val") not in ("0", "false")
        elif (section, tag) == ("cellXfs", "xf"):
            code, font = formats.get(int(attributes.get("numFmtId", 0)), ""), int(attributes.get("fontId", 0))
            styles[str(len(styles))] = Style(
                is_date_format(code), code.endswith("%"), font < len(struck) and struck[font]
            )
    return styles


def _malformed(*_details: object) -> NoReturn:
    raise ValueError("Not the XML of a workbook.")
