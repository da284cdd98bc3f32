"""How much room text takes in a terminal or a spreadsheet's column."""

from unicodedata import category, east_asian_width


def text_width(text: str) -> int:
    """Of its longest line. Chinese, Japanese and Korean characters count twice, and accents not at all."""
    return max(map(_line_width, text.splitlines()), default=0)


def _line_width(line: str) -> int:
    if line.isascii():
        return len(line)
    spacing = (sign for sign in line if category(sign) not in ("Mn", "Me", "Cf"))
    return sum(2 if east_asian_width(sign) in "WF" else 1 for sign in spacing)
