"""Grey relational TOPSIS, after Wang (2022)."""

from engine.arrays import Array, crisp, weighted_sum
from engine.ranking.base import Method, Options, Outcome, Step
from engine.ranking.z_gra import grey_coefficients
from engine.scales import GREY
from engine.sources import MINE_STUDY


def grey_topsis(panel: Array, weights: Array, options: Options) -> Outcome:
    values, w = panel[..., 0, :, :], crisp(weights)
    like_worst, like_best = (grey_coefficients(gaps, (-2, -1)) for gaps in (10 - values, values))
    to_worst, to_best = weighted_sum(like_worst, w), weighted_sum(like_best, w)
    return Outcome(
        to_worst / (to_worst + to_best),
        [
            Step("Grey relational coefficients to the worst case, and R⁺", {"": like_worst, "R⁺": to_worst}),
            Step("Grey relational coefficients to the best case, and R⁻", {"": like_best, "R⁻": to_best}),
        ],
        lambda: like_worst * w[..., None],
    )


METHOD = Method(
    title="Grey relational TOPSIS",
    suits="For a small panel or one joint rating on a coarse scale, compared with both the worst "
    "and best case.",
    formula="R = Σ w·(min Δ + 0.5·max Δ)/(Δ + 0.5·max Δ), with Δ = 10 − x for R⁺ and Δ = x for R⁻; "
    "score = R⁺/(R⁺ + R⁻)",
    source=MINE_STUDY,
    scale=GREY,
    score=grey_topsis,
    cost=25,
)
