"""What `fmeaweb rank` says of a worksheet: how it was read and, if it is refused, what to type next."""

import shlex

from surveys.exchange.reading import Reading
from surveys.exchange.reading.outcome import KIND_NAMES, Layout, quoted

_LISTED_COLUMNS = 30


def understood_text(reading: Reading) -> list[str]:
    """What was made of a worksheet, so that a wrong guess shows."""
    layout = reading.layout
    if not layout:
        return []
    facts = [KIND_NAMES[reading.kind]] if reading.kind else []
    if layout.combine != "none":
        facts.append(f"the rated sheets as {layout.combine}")
    elif layout.sheet:
        facts.append(f"sheet “{layout.sheet}”")
    facts.append(f"header in row {layout.header_row}" if layout.header_row else "no header")
    lines = [f"Read: {'; '.join(facts)}."]
    if used := [f"{column.letter}={column.choice}" for column in layout.columns if column.role != "ignore"]:
        lines.append(f"Columns: {' '.join(used[:40])}{' …' if len(used) > 40 else ''}")
    if layout.scales:
        lines.append(f"Scale: 1 to {layout.levels}.")
        for end, reverse in (("High", False), ("Low", True)):
            if names := [f"{s.name} ({s.code})" for s in layout.scales if s.reverse == reverse]:
                lines[-1] += f" {end} numbers are worse for {', '.join(names)}."
    return lines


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
