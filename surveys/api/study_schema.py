"""The study file as JSON Schema, for the OpenAPI document. It describes; the engine decides."""

from typing import Any

import engine
from engine import limits

Schema = dict[str, Any]
TEXT, NUMBER = {"type": "string"}, {"type": "number", "minimum": 0}


def record(required: str = "", **properties: Schema) -> Schema:
    return {"type": "object", "properties": properties} | ({"required": required.split()} if required else {})


def listed(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def keyed(by: str, value: Schema) -> Schema:
    return {"type": "object", "description": f"By {by}.", "additionalProperties": value}


def whole(low: int, high: int) -> Schema:
    return {"type": "integer", "minimum": low, "maximum": high}


def per_factor(value: Schema) -> Schema:
    return keyed("factor code", value)


NAMED = {"code": TEXT, "name": TEXT, "description": TEXT}
CONFIDENCE = {"type": "string", "enum": list(engine.CONFIDENCE_TERMS)}
WEIGHT = {"oneOf": [NUMBER, listed(NUMBER) | {"minItems": 3, "maxItems": 3}], "description": "Or [l, m, u]."}
COMPARISONS = per_factor(
    record(
        "importance",
        importance={"type": "string", "enum": list(engine.IMPORTANCE_TERMS)},
        confidence=CONFIDENCE,
    )
)
LEVEL = whole(1, limits.MAX_LEVELS) | {"description": "1 is the least risk, on every factor."}


def _answers(level: Schema) -> Schema:
    rating = record(level=level, confidence=CONFIDENCE, comment=TEXT)
    return {
        "best_worst": record(
            "best worst best_to_others",
            best=TEXT,
            worst=TEXT,
            best_to_others=COMPARISONS,
            others_to_worst=COMPARISONS,
        ),
        "pairwise": listed(record("more less times", more=TEXT, less=TEXT, times=whole(1, 9))),
        "importance": per_factor(whole(1, 5)),
        "ratings": keyed("failure mode code", per_factor(rating)),
    }


ANSWERS = record(**_answers(LEVEL | {"nullable": True, "description": "Null: “I can't judge this”."}))
STUDY = record(
    "format version title levels factors failure_modes experts",
    format={"type": "string", "enum": [engine.FORMAT]},
    version=whole(1, engine.FORMAT_VERSION),
    title=TEXT,
    description=TEXT,
    levels=whole(limits.MIN_LEVELS, limits.MAX_LEVELS),
    factors=listed(record("code name", **NAMED, labels=listed(TEXT), meanings=listed(TEXT), weight=WEIGHT)),
    groups=listed(record("code name", **NAMED, parent=TEXT, factor_weights=per_factor(NUMBER))),
    failure_modes=listed(
        record(
            "code name",
            **NAMED,
            **dict.fromkeys(["group", "effect", "cause", "controls"], TEXT),
            share=NUMBER,
            evaluation_risk=per_factor(NUMBER),
            acceptable_risk=per_factor(NUMBER),
            incidents=keyed("year", NUMBER),
        )
    ),
    experts=listed(
        record("code", code=TEXT, name=TEXT, weight=NUMBER, expertise=whole(1, 5), **_answers(LEVEL))
    ),
    settings={"type": "object", "description": "As in the body of a run."},
)
