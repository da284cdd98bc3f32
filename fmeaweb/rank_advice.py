"""What to type next, once `fmeaweb rank` has refused a worksheet."""

import shlex

from surveys.exchange.reading import Reading
from surveys.exchange.reading.outcome import Layout, quoted

_LISTED_COLUMNS = 30


def advice(reading: Reading) -> list[str]:
    lines = []
    if layout := reading.layout:
        lines += _for_words(layout)
        lines += [f"Add {option}." for option in dict.fromkeys(e.option for e in reading.errors) if option]
    if reading.errors and all(error.skippable for error in reading.errors):
        lines.append("Mend these cells, or leave their rows out with --skip-bad-rows.")
    elif layout:
        lines += _unread_columns(layout)
        lines.append("See --help for --column, --header-row, --range, --word and the other corrections.")
    return lines


def _unread_columns(layout: Layout) -> list[str]:
    unread = [column for column in layout.columns if column.role == "ignore" and column.samples]
    listed = [f"{c.letter} {quoted(c.heading or c.samples[0], 24)}" for c in unread[:_LISTED_COLUMNS]]
    lines = [f"Columns not read: {', '.join(listed)}."] if unread else []
    if len(layout.sheets) > 1:
        lines.append(f"Sheets for --sheet: {', '.join(map(shlex.quote, layout.sheets[:20]))}.")
    return lines


def _for_words(layout: Layout) -> list[str]:
    options = [
        f"--word {shlex.quote(f'{scale.code}:{word}=N')}"
        for scale in layout.scales
        for word, level in scale.words.items()
        if level is None
    ]
    if not options:
        return []
    return ["To rate in words, add these, with each N a level (1 is the least risk):", " ".join(options)]
