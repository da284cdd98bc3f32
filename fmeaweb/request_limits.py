"""How large a request may be. The routes that need no account take the least."""

import re

MB = 2**20
STUDY_BYTES = 100 * MB
IMPORT_BYTES = STUDY_BYTES + MB  # with the form around it
EDITING_BYTES = 10 * MB
OPEN_BYTES = 1 * MB
FORM_FIELDS = 50_000  # a few fields for each factor of 2,000 failure modes

_EDITING = re.compile(r"/(api|projects|import)/")
_IMPORT = re.compile(r"/(import|answers)/")


def most_bytes(path: str) -> int:
    if not _EDITING.match(path):
        return OPEN_BYTES
    return IMPORT_BYTES if _IMPORT.search(path) else EDITING_BYTES
