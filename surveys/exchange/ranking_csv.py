"""A result's ranking as rows, for the command line and for the downloads."""

from collections.abc import Mapping
from typing import Any

from surveys.common.csv_text import csv_text


def ranking_rows(result: Mapping[str, Any]) -> list[list[Any]]:
    """The headings, the ranked failure modes, and then the unranked ones with the reason."""
    ranking = result["ranking"]
    groups = {group["code"]: group["name"] for group in result["all_groups"]}
    columns: list[tuple[str, list[Any]]] = [
        ("Rank", [mode["rank"] for mode in ranking]),
        ("Code", [mode["code"] for mode in ranking]),
        ("Failure mode", [mode["name"] for mode in ranking]),
        ("Group", [groups.get(mode["group"]) for mode in ranking]),
        ("Score", [mode["score"] for mode in ranking]),
    ]
    for factor in result["factors"]:
        levels = [round(mode["levels"][factor["code"]], 4) for mode in ranking]
        columns.append((f"{factor['name']} (mean rating)", levels))
    if ranking[0]["action_priority"]:
        columns.append(("Action priority", [mode["action_priority"] for mode in ranking]))
    bootstrap = result.get("analysis", {}).get("bootstrap")
    if bootstrap and bootstrap["draws"]:
        drawn = [bootstrap["failure_modes"][mode["code"]] for mode in ranking]
        columns += [
            ("Best likely rank", [interval["rank_low"] for interval in drawn]),
            ("Worst likely rank", [interval["rank_high"] for interval in drawn]),
            (f"Chance of top {bootstrap['top']}", [interval["top_chance"] for interval in drawn]),
        ]
    if result["unranked"]:
        columns.append(("Why not ranked", [None] * len(ranking)))
    gap = [None] * (len(columns) - 5)
    return [
        [heading for heading, _ in columns],
        *(list(row) for row in zip(*(values for _, values in columns), strict=True)),
        *(
            [None, mode["code"], mode["name"], groups.get(mode["group"]), *gap, mode["reason"]]
            for mode in result["unranked"]
        ),
    ]


def ranking_csv(result: Mapping[str, Any]) -> str:
    """Encode it as utf-8-sig for Excel to keep the accents."""
    return csv_text(ranking_rows(result))
