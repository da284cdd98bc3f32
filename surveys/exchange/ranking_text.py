"""A result, and what was understood of its file, as text for a terminal."""

import unicodedata
from collections import Counter
from collections.abc import Mapping
from typing import Any

import engine
from surveys.exchange.reading import Reading
from surveys.exchange.reading.outcome import KIND_NAMES

NAME_WIDTH = 56
_REORDERING = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


def harmless(text: str) -> str:
    """Text that cannot move the cursor, recolour the terminal or reorder the line."""
    return "".join(" " if c.isspace() else "\ufffd" if _is_control(c) else c for c in text)


def _is_control(character: str) -> bool:
    return (
        unicodedata.category(character) in ("Cc", "Cs") or unicodedata.bidirectional(character) in _REORDERING
    )


def width_of(text: str) -> int:
    spacing = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)


def _fitted(text: str) -> str:
    if width_of(text) <= NAME_WIDTH:
        return text
    return next(text[:end] for end in range(len(text), 0, -1) if width_of(text[:end]) < NAME_WIDTH) + "…"


def _aligned(columns: list[tuple[str, list[str]]], left: set[int]) -> list[str]:
    padded = []
    for index, (heading, values) in enumerate(columns):
        texts = [_fitted(harmless(text)) for text in (heading, *values)]
        width = max(map(width_of, texts))
        texts.insert(1, "-" * width)
        gaps = [" " * (width - width_of(text)) for text in texts]
        padded.append([t + gap if index in left else gap + t for t, gap in zip(texts, gaps, strict=True)])
    return ["  ".join(row).rstrip() for row in zip(*padded, strict=True)]


def ranking_text(result: Mapping[str, Any], study: Mapping[str, Any]) -> str:
    ranking, names = result["ranking"], _distinct_names(study)
    decimals = 1 if any(level % 1 for mode in ranking for level in mode["levels"].values()) else 0
    places = 4 if max(abs(mode["score"]) for mode in ranking) < 10 else 1
    columns = [
        ("Rank", [str(mode["rank"]) for mode in ranking]),
        ("Code", [mode["code"] for mode in ranking]),
        ("Failure mode", [names[mode["code"]] for mode in ranking]),
        ("Score", [f"{mode['score']:.{places}f}" for mode in ranking]),
    ]
    for code in (factor["code"] for factor in result["factors"]):
        columns.append((code, [f"{mode['levels'][code]:.{decimals}f}" for mode in ranking]))
    if ranking[0]["action_priority"]:
        columns.append(("AP", [mode["action_priority"] for mode in ranking]))
    analysis = result.get("analysis")
    if analysis and (simulation := _simulation(analysis)):
        drawn = [simulation["failure_modes"][mode["code"]] for mode in ranking]
        columns.append(("90% ranks", [f"{d['rank_low']}-{d['rank_high']}" for d in drawn]))
        columns.append((f"Top {simulation['top']}", [f"{d['top_chance']:.0%}" for d in drawn]))
    lines = [result["title"], *_method(result), "", *_aligned(columns, left={1, 2})]
    if ranking[0]["action_priority"]:
        lines += ["", "AP is the AIAG-VDA action priority: high, medium or low."]
    if result["unranked"]:
        lines += ["", "Not ranked:"]
        lines += [f"  {mode['code']} {names[mode['code']]}: {mode['reason']}" for mode in result["unranked"]]
    if analysis:
        lines += ["", *_how_sure(analysis)]
    return "\n".join(map(harmless, lines)) + "\n"


def _distinct_names(study: Mapping[str, Any]) -> dict[str, str]:
    """A name that several failure modes share is followed by the cause, or else by the group."""
    groups = {group["code"]: group["name"] for group in study.get("groups", [])}
    uses = Counter(mode["name"] for mode in study["failure_modes"])
    names = {}
    for mode in study["failure_modes"]:
        detail = uses[mode["name"]] > 1 and (mode.get("cause") or groups.get(mode.get("group")))
        names[mode["code"]] = f"{mode['name']} ({detail})" if detail else mode["name"]
    return names


def _method(result: Mapping[str, Any]) -> list[str]:
    raters, urgent = result["raters"], "lower" if result["lower_is_urgent"] else "higher"
    lines = [
        f"Method: {engine.METHODS[result['method']].title}; a {urgent} score is more urgent. "
        f"{raters} {'expert' if raters == 1 else 'experts'}, levels 1 to {result['levels']}."
    ]
    if result["uses_weights"]:
        weights = [f"{f['code']} {result['weights'][f['code']]['crisp']:.3f}" for f in result["factors"]]
        lines.append(f"Weights ({result['weighting']}): {', '.join(weights)}")
    return lines


def _simulation(analysis: Mapping[str, Any]) -> Mapping[str, Any] | None:
    return next((analysis[kind] for kind in ("bootstrap", "any_weights") if analysis[kind]["draws"]), None)


def _how_sure(analysis: Mapping[str, Any]) -> list[str]:
    summary, bootstrap, methods = analysis["summary"], analysis["bootstrap"], analysis["comparison"]
    if bootstrap["draws"]:
        lines = [
            f"The intervals come from {bootstrap['draws']:,} draws of the panel's experts.",
            f"Firmly in the top {bootstrap['top']}: {_listed(summary['firmly_top'])}",
            f"May be in the top {bootstrap['top']}: {_listed(summary['contenders'])}",
        ]
    else:
        lines = ["The panel is too small to say how firm the ranking is."]
        if analysis["any_weights"]["draws"]:
            lines.append("The intervals show only how far other factor weights could move each rank.")
    return [*lines, f"In the top {bootstrap['top']} by every method: {_listed(methods['top_in_all'])}"]


def _listed(codes: list[str]) -> str:
    return ", ".join(codes) or "none"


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
