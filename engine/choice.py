from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Choice:
    """Something that an analyst picks by name, with the words that describe it."""

    title: str
    suits: str  # one plain sentence on when to pick it
    formula: str
    source: str
