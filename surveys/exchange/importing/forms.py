"""The upload form, and the corrections that the preview sends back."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.common.decoding import ENCODINGS
from surveys.exchange.reading import Choices
from surveys.exchange.reading.outcome import Layout

_RANGE = re.compile(r"(\d{1,9}(?:[.,]\d{1,9})?) ?(?:[-–—]|to) ?(\d{1,9}(?:[.,]\d{1,9})?) ?%?")


class WorkbookForm(forms.Form):
    file = forms.FileField(label=_("The filled-in workbook"), widget=forms.FileInput({"accept": ".xlsx"}))

    def clean_file(self) -> Any:
        file = self.cleaned_data["file"]
        if file and file.size > limits.MAX_FILE_BYTES:
            message = gettext("The file is larger than the limit of %d MB.")
            raise ValidationError(message % (limits.MAX_FILE_BYTES >> 20))
        return file

    def content(self) -> tuple[bytes, str]:
        """The bytes and the file's name, which pasted cells lack."""
        file = self.cleaned_data["file"]
        return (file.read(), file.name) if file else (self.cleaned_data["cells"].encode(), "")


class UploadForm(WorkbookForm):
    file = forms.FileField(
        label=_("Choose a file"), required=False, help_text=_("XLSX, CSV, TSV or a study file, up to 100 MB.")
    )
    cells = forms.CharField(
        label=_("Or paste cells"),
        required=False,
        strip=False,  # Leading tabs are empty cells.
        help_text=_(
            "Copy them from your spreadsheet with their headings, or type one failure mode to a line."
        ),
        widget=forms.Textarea({"rows": 7, "wrap": "off", "spellcheck": "false"}),
    )

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data["file"]) == bool(self.cleaned_data["cells"].strip()):
            raise ValidationError(gettext("Choose a file or paste cells, one of the two."))


def prefixed(data: Mapping[str, Any], prefix: str) -> dict[str, str]:
    """The filled fields named PREFIX-KEY, by key."""
    found = {name.removeprefix(f"{prefix}-"): data[name] for name in data if name.startswith(f"{prefix}-")}
    return {key: value for key, value in found.items() if value}


def basis_of(layout: Layout) -> str:
    return f"{layout.header_row or ''}:{layout.sheet}"


def choices_from(data: Mapping[str, Any]) -> Choices:
    """Corrections as form fields: sheet, combine, header_row, levels, encoding, skip_bad_rows,
    column-LETTER, direction-FACTOR (high or low), range-FACTOR and word-FACTOR:WORD.

    `basis` is the header row and sheet that the other fields were shown for, and they lapse with it.
    """
    sheet, header_row = data.get("sheet", ""), data.get("header_row", "").strip()
    shown_row, _colon, shown_sheet = data.get("basis", f"{header_row}:{sheet}").partition(":")
    if data.get("encoding") and data["encoding"] not in ENCODINGS:
        raise ValidationError({"encoding": gettext("Choose one of %s.") % ", ".join(ENCODINGS)})
    general: dict[str, Any] = {
        "sheet": sheet or None,
        "combine": data.get("combine") or None,
        "encoding": data.get("encoding") or None,
        "levels": _whole(data.get("levels", ""), "levels"),
        "skip_bad_rows": data.get("skip_bad_rows", "").lower() in ("on", "true", "1"),
    }
    if sheet != shown_sheet:
        return Choices(**general)
    general["header_row"] = _whole(header_row, "header_row")
    if header_row != shown_row:
        return Choices(**general)
    words: dict[str, dict[str, int]] = defaultdict(dict)
    for key, level in prefixed(data, "word").items():
        factor, _colon, word = key.partition(":")
        words[factor][word] = _whole(level, f"word-{key}") or 0
    return Choices(
        **general,
        columns=prefixed(data, "column"),
        reverse={factor: end == "low" for factor, end in prefixed(data, "direction").items()},
        ranges={factor: _range(text, f"range-{factor}") for factor, text in prefixed(data, "range").items()},
        words=dict(words),
    )


def _whole(text: str, name: str) -> int | None:
    if text and not re.fullmatch(r"[0-9]{1,7}", text):
        raise ValidationError({name: gettext("“%s” is not a whole number.") % text[:20]})
    return int(text) if text else None


def _range(text: str, name: str) -> tuple[float, float]:
    found = _RANGE.fullmatch(text.strip())
    low, high = (float(end.replace(",", ".")) for end in found.groups()) if found else (0, 0)
    if low >= high:
        raise ValidationError({name: gettext("“%s” is not a range. Write it like 0-100.") % text[:20]})
    return low, high
