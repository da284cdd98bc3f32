"""How wide a table's text is, in characters, for files whose columns must be given a width."""

from surveys.exchange.text_width import text_width
from surveys.rankings.tables import Table


def content_widths(table: Table) -> list[int]:
    """Each column's widest value."""
    return [
        max(map(text_width, {column.text(row[at]) for row in table.rows}), default=0)
        for at, column in enumerate(table.columns)
    ]


def lines_needed(text: str, width: int) -> int:
    """When it is wrapped at spaces, and within words that are too long."""
    if len(text) <= width // 2 and "\n" not in text:
        return 1
    lines = 0
    for paragraph in text.split("\n"):
        used = 0
        lines += 1
        for word in map(text_width, paragraph.split(" ")):
            if used and used + word > width:
                lines, used = lines + 1, 0
            extra, rest = divmod(max(used + word - 1, 0), width)
            lines, used = lines + extra, rest + 2
    return lines


def longest_word(text: str) -> int:
    return max(map(text_width, text.split()), default=0)
