"""The ways to weigh factors and experts. To add one, write its module and list it here."""

from engine.weights import ahp, entropy, experts, fixed, fucom, importance, z_bwm
from engine.weights.base import ExpertWeighting, Weighting

WEIGHTINGS: dict[str, Weighting] = {
    "z-bwm": z_bwm.WEIGHTING,
    "fucom": fucom.WEIGHTING,
    "ahp": ahp.WEIGHTING,
    "importance": importance.WEIGHTING,
    "entropy": entropy.WEIGHTING,
    "given": fixed.GIVEN,
    "equal": fixed.EQUAL,
}
DEFAULT_WEIGHTINGS = ("z-bwm", "ahp", "importance", "given", "equal")  # the first with answers is used

EXPERT_WEIGHTINGS: dict[str, ExpertWeighting] = {
    "equal": experts.EQUAL,
    "given": experts.GIVEN,
    "expertise": experts.EXPERTISE,
    "entropy": experts.ENTROPY,
}
