"""Grey relational analysis on Z-numbers, in the form that gives the numbers of Liou and others (2022)."""

from engine.arrays import Array, crisp, weighted_sum
from engine.ranking.base import Method, Options, Outcome, Step, crisp_step
from engine.scales import Z_NUMBERS
from engine.sources import BUS_STUDY


def grey_coefficients(gaps: Array, axis: int | tuple[int, ...]) -> Array:
    """No number table reaches 0 or 10, so the gaps are positive."""
    half_widest = 0.5 * gaps.max(axis, keepdims=True)
    return (gaps.min(axis, keepdims=True) + half_widest) / (gaps + half_widest)


def z_gra(panel: Array, weights: Array, options: Options) -> Outcome:
    values, w = crisp(panel, -3), crisp(weights)
    coefficients = grey_coefficients(10 - values, -1)
    return Outcome(
        weighted_sum(coefficients, w),
        [crisp_step(values), Step("Grey relational coefficients to the worst case", {"": coefficients})],
        # A factor that is mild throughout has coefficients near 1, which lift nobody above the others.
        lambda: (coefficients - coefficients.min(-1, keepdims=True)) * w[..., None],
    )


METHOD = Method(
    title="Z-GRA",
    suits="To judge each failure mode against the worst one found on each factor.",
    formula="Δ = 10 − x; score = Σ w·(min Δ + 0.5·max Δ)/(Δ + 0.5·max Δ), min and max within the factor",
    source=BUS_STUDY,
    scale=Z_NUMBERS,
    score=z_gra,
    cost=30,
    relative_parts=True,
)
