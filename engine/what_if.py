"""Rankings with other weights, or with the ratings expected after actions."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from engine.model import Model
from engine.prepared import Prepared
from engine.ranking.pofia import cell_weights
from engine.reading.document import as_study, normalise_study
from engine.reading.reader import Reader
from engine.result import Standing
from engine.settings import Overrides
from engine.study import Study


def prepare(study: Study | Mapping[str, Any], settings: Overrides = None) -> Prepared:
    """Do the work that a what-if does not change, once. Then call `rerank` on the outcome."""
    return Model(as_study(study), settings).prepared


def with_weights(
    document: Mapping[str, Any], settings: Overrides, crisp_weights: Mapping[str, float]
) -> dict[str, Any]:
    """A study with given weights, and its settings inside it, that ranks as that what-if does."""
    changed = normalise_study(document)
    model = Model(as_study(changed), settings)
    prepared = model.prepared
    weights = prepared.read_weights(crisp_weights)
    for factor, triangle in zip(changed["factors"], weights.T.tolist(), strict=True):
        factor["weight"] = sorted(triangle)  # equal corners can be a rounding error out of order
    for group in changed.get("groups", []) if prepared.method.uses_group_weights else []:
        # Left as they were, these would override the new weights.
        group.pop("factor_weights", None)
        if own := model.group_weights.get(group["code"]):
            options = replace(prepared.options, group_weights=np.array([list(own.values())]).T)
            group["factor_weights"] = dict(
                zip(own, cell_weights(weights, options)[:, 0].tolist(), strict=True)
            )
    changed["settings"] = replace(model.settings, weighting="given").to_dict()
    return changed


def estimate(
    study: Study | Mapping[str, Any], settings: Overrides, expected: Mapping[str, Mapping[str, int]]
) -> list[Standing]:
    """The ranking if every rater gave the `expected` levels ({failure mode: {factor: level}}).

    Confidence, factor weights and expert weights stay as they are. An unranked failure mode stays unranked.
    """
    study = as_study(study)
    reader = Reader()
    mode = partial(reader.reference, known={mode.code for mode in study.failure_modes}, kind="failure mode")
    level = partial(reader.whole, low=1, high=study.levels)
    rows = reader.keyed(
        expected, "expected", mode, partial(reader.per_factor, factors=study.factor_codes, check=level)
    )
    reader.stop_on_problems()
    model = Model(study, settings)
    prepared = model.prepared
    instead = np.array(
        [[rows.get(code, {}).get(factor, 0) for code in prepared.codes] for factor in prepared.factors]
    )
    return prepared.standings(prepared.outcome(panel=model.panel.join(prepared.method.scale, instead)).score)
