"""The program that vl-convert runs in: JSON on standard input, base64 files on standard output.

vl-convert holds Python's lock while it works and does not survive a fork, so the server never imports it.
"""

import base64
import json
import sys
from typing import Any

import vl_convert


def make(kind: str, spec: dict[str, Any]) -> bytes:
    if kind == "bundle":
        return vl_convert.javascript_bundle().encode()
    if kind == "svg":
        return vl_convert.vegalite_to_svg(spec, allowed_base_urls=[]).encode()
    return vl_convert.vegalite_to_png(spec, scale=2, allowed_base_urls=[])


if __name__ == "__main__":
    for kind, spec in json.load(sys.stdin.buffer):
        print(base64.b64encode(make(kind, spec)).decode())
