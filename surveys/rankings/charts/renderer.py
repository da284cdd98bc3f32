"""The program that vl-convert runs in: JSON on standard input, base64 files on standard output.

vl-convert holds Python's lock while it works and does not survive a fork, so the server never imports it.
"""

import base64
import json
import sys
from typing import Any

import vl_convert

IDEOGRAPHS = range(0x4E00, 0xA000)


def make(kind: str, spec: dict[str, Any]) -> bytes:
    if kind == "bundle":
        return vl_convert.javascript_bundle().encode()  # type: ignore[call-arg]  # its stub is wrong
    svg = _draw(spec)
    return svg.encode() if kind == "svg" else vl_convert.svg_to_png(svg, scale=2)


def _draw(spec: dict[str, Any]) -> str:
    """Vega cuts long text between UTF-16 units, and fails on half of an emoji or of a rare ideograph.

    So each such character is laid out as an unused one of the same width, and put back afterwards.
    """
    text = json.dumps(spec, ensure_ascii=False)
    used = set(map(ord, text))
    unused = (point for point in IDEOGRAPHS if point not in used)
    stand_ins = dict(zip((point for point in used if point > 0xFFFF), unused, strict=False))
    svg = vl_convert.vegalite_to_svg(text.translate(stand_ins), allowed_base_urls=[])
    return svg.translate({stand_in: point for point, stand_in in stand_ins.items()})


if __name__ == "__main__":
    for kind, spec in json.load(sys.stdin.buffer):
        print(base64.b64encode(make(kind, spec)).decode())
