"""A file to download, whether a page or the API sends it."""

from dataclasses import dataclass
from urllib.parse import quote

from django.http import HttpResponse
from django.utils.text import slugify

JSON = "application/json"
CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"


@dataclass(frozen=True)
class Download:
    content: bytes
    name: str
    media_type: str

    def response(self) -> HttpResponse:
        """The name is given twice where it is not ASCII, since some clients read only the plain one."""
        stem, extension = self.name.split(".", 1)
        plain = f"{slugify(stem)}.{extension}"
        header = f'attachment; filename="{plain}"'
        if plain != self.name:
            header += f"; filename*=utf-8''{quote(self.name)}"
        return HttpResponse(self.content, self.media_type, headers={"Content-Disposition": header})
