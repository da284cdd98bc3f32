"""The choices of a run: their shape, their defaults, and whether a study's answers support them."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from engine import limits
from engine.errors import Problem, StudyError
from engine.panel import CONFIDENCE_READINGS
from engine.ranking import METHODS
from engine.reading.reader import Check, Reader, unless_blank
from engine.study import Study
from engine.weights import DEFAULT_WEIGHTINGS, EXPERT_WEIGHTINGS, WEIGHTINGS

NOTHING_TO_RANK = "No failure mode has been rated on every factor yet, so there is nothing to rank."


@dataclass(frozen=True, kw_only=True)
class Settings:
    method: str = "z-waspas"
    weighting: str
    expert_weighting: str = "equal"
    confidence: str = "discount"
    lambda_: float = 0.5  # "lambda" in JSON
    as_published: bool = False
    draws: int = 10_000
    seed: int = 0
    top: int = 5
    consensus_iqr: float | None = None  # in levels; None means 2/9 of the scale's span

    def to_dict(self) -> dict[str, Any]:
        return {key.rstrip("_"): value for key, value in asdict(self).items() if value is not None}


Overrides = Settings | Mapping[str, Any] | None


def read_settings(reader: Reader, value: Any, place: str) -> dict[str, Any]:
    checks: dict[str, Check] = {
        "method": unless_blank(partial(reader.term, terms=METHODS)),
        "weighting": unless_blank(partial(reader.term, terms=WEIGHTINGS)),
        "expert_weighting": unless_blank(partial(reader.term, terms=EXPERT_WEIGHTINGS)),
        "confidence": unless_blank(partial(reader.term, terms=CONFIDENCE_READINGS)),
        "lambda": partial(reader.number, high=1),
        "as_published": reader.flag,
        "draws": partial(reader.whole, low=1, high=limits.MAX_DRAWS),
        "seed": partial(reader.whole, low=0, high=limits.MAX_SEED),
        "top": partial(reader.whole, low=1, high=limits.MAX_FAILURE_MODES),
        "consensus_iqr": partial(reader.number, high=limits.MAX_LEVELS - 1),
    }
    return reader.record(value, place, checks)


def check_settings(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Check the shape alone. Returns the settings mended, with null and blank ones dropped."""
    reader = Reader()
    mended = read_settings(reader, settings, "")
    reader.stop_on_problems()
    return mended


def obstacles(study: Study) -> dict[str, dict[str, str]]:
    """For each setting, the choices that the study's answers cannot support, with the reason."""
    return {
        "method": {} if len(study.ranked) else dict.fromkeys(METHODS, NOTHING_TO_RANK),
        "weighting": {name: why for name, entry in WEIGHTINGS.items() if (why := entry.obstacle(study))},
        "expert_weighting": {
            name: why for name, entry in EXPERT_WEIGHTINGS.items() if (why := entry.obstacle(study))
        },
    }


def resolve_settings(study: Study, overrides: Overrides = None) -> Settings:
    """The overrides, then the study's own settings, then the defaults.

    A study with nothing to rank still has settings: `obstacles` and `rank` report that.
    """
    if isinstance(overrides, Settings):
        overrides = overrides.to_dict()
    chosen = {**study.settings, **check_settings({} if overrides is None else overrides)}
    blocked = obstacles(study)
    chosen.setdefault(
        "weighting", next(name for name in DEFAULT_WEIGHTINGS if name not in blocked["weighting"])
    )
    problems = [
        Problem(key, f"{chosen[key]} cannot be used. {blocked[key][chosen[key]]}")
        for key in ("weighting", "expert_weighting")
        if chosen.get(key) in blocked[key]
    ]
    if problems:
        raise StudyError(problems)
    if not METHODS[chosen.get("method", Settings.method)].has_published_form:
        chosen["as_published"] = False
    chosen["lambda_"] = float(chosen.pop("lambda", Settings.lambda_))
    return Settings(**chosen)
