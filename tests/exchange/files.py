"""Small files for the readers, and short ways to say what was read."""

import io
import zipfile
from pathlib import Path
from textwrap import dedent

from hypothesis import strategies as st
from openpyxl import Workbook

from surveys.exchange.reading import Choices, read_file

WORKSHEETS = Path(__file__).parent / "worksheets"
SPLICES = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 12),
        st.one_of(st.binary(max_size=4), st.text('0123456789",;\n-.eAZ{}', max_size=6).map(str.encode)),
    ),
    min_size=1,
    max_size=3,
)


def sample(name):
    return (WORKSHEETS / name).read_bytes()


def read(content, name="sheet.csv", project=None, **choices):
    data = dedent(content).lstrip("\n").encode() if isinstance(content, str) else content
    return read_file(data, name, Choices(**choices), project)


def saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def workbook(sheets, merges=(), edit=None):
    """`sheets` is rows, or rows by sheet name. `merges` and `edit(sheet)` apply to the first sheet."""
    book = Workbook()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merges:
        book.worksheets[0].merge_cells(cells)
    if edit:
        edit(book.worksheets[0])
    return saved(book)


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewritten(data, old, new, part="xl/worksheets/sheet1.xml"):
    members = unzipped(data)
    assert old in members[part]
    return zipped(members | {part: members[part].replace(old, new)})


def damaged(data, splices):
    for where, length, insert in splices:
        at = int(where * len(data))
        data = data[:at] + insert + data[at + length :]
    return data


def rated(reading, expert=0):
    """Each failure mode's name and levels, in the factors' order."""
    assert reading.errors == []
    study = reading.study
    ratings = study["experts"][expert]["ratings"]
    return [
        (
            mode["name"],
            *(ratings.get(mode["code"], {}).get(f["code"], {}).get("level") for f in study["factors"]),
        )
        for mode in study["failure_modes"]
    ]


def column(reading, key):
    assert reading.errors == []
    return [mode.get(key) for mode in reading.study["failure_modes"]]


def groups(reading):
    names = {group["code"]: group["name"] for group in reading.study.get("groups", [])}
    return [names.get(code) for code in column(reading, "group")]


def cells(notes):
    return [note.cell for note in notes]


def said(notes):
    return "\n".join(map(str, notes))
