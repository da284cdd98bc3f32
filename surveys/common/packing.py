"""Large JSON documents as compressed bytes. PostgreSQL's jsonb would reorder their keys."""

import json
import zlib
from typing import Any


def to_json(document: Any) -> bytes:
    return json.dumps(document, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()


def pack(document: Any) -> bytes:
    return zlib.compress(to_json(document), level=1)


def unpack(packed: bytes | memoryview) -> Any:
    return json.loads(zlib.decompress(packed))
