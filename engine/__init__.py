"""Weighs risk factors, ranks failure modes and says how firm the ranking is. No Django, no I/O.

    result = engine.rank(document, {"method": "z-waspas"}, analyse=True)

`engine.result` and `engine.analysis.result` describe what comes back; docs/methods.md has the formulas.
"""

from engine import limits
from engine.consensus import (
    cell_agreements,
    consensus_limit,
    kendall_w,
    level_counts,
)
from engine.consistency import BestWorstCheck, PairwiseCheck, check_best_worst, check_pairwise
from engine.errors import Problem, StudyError
from engine.panel import CONFIDENCE_READINGS
from engine.prepared import Prepared
from engine.ranking import METHODS
from engine.reading.document import FORMAT, FORMAT_VERSION, normalise_study, parse_study
from engine.result import Result, Standing, plain
from engine.run import VERSION, rank
from engine.settings import Settings, check_settings, obstacles, resolve_settings
from engine.study import Study
from engine.tables import action_priority
from engine.terms import CONFIDENCE_TERMS, IMPORTANCE_TERMS
from engine.weights import EXPERT_WEIGHTINGS, WEIGHTINGS
from engine.what_if import estimate, prepare, with_weights

__all__ = [
    "CONFIDENCE_READINGS",
    "CONFIDENCE_TERMS",
    "EXPERT_WEIGHTINGS",
    "FORMAT",
    "FORMAT_VERSION",
    "IMPORTANCE_TERMS",
    "METHODS",
    "VERSION",
    "WEIGHTINGS",
    "BestWorstCheck",
    "PairwiseCheck",
    "Prepared",
    "Problem",
    "Result",
    "Settings",
    "Standing",
    "Study",
    "StudyError",
    "action_priority",
    "cell_agreements",
    "check_best_worst",
    "check_pairwise",
    "check_settings",
    "consensus_limit",
    "estimate",
    "kendall_w",
    "level_counts",
    "limits",
    "normalise_study",
    "obstacles",
    "parse_study",
    "plain",
    "prepare",
    "rank",
    "resolve_settings",
    "with_weights",
]
