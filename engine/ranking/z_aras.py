"""Z-ARAS, in the form that gives the numbers of Liou, Liu, Luo, Lo and Wu (2022)."""

from engine.arrays import Array, crisp, shares, weighted_sum
from engine.ranking.base import Method, Options, Outcome, Step, crisp_step
from engine.scales import Z_NUMBERS
from engine.sources import BUS_STUDY


def z_aras(panel: Array, weights: Array, options: Options) -> Outcome:
    values, w = crisp(panel, -3), crisp(weights)
    total = weighted_sum(values, w)
    return Outcome(
        shares(total),
        [crisp_step(values), Step("Weighted sum", {"Σ w·x": total})],
        lambda: values * w[..., None],
    )


METHOD = Method(
    title="Z-ARAS",
    suits="When the result must be easy to explain: each failure mode's share of the total weighted risk.",
    formula="score = Σ w·x, divided by its total over all failure modes",
    source=BUS_STUDY,
    scale=Z_NUMBERS,
    score=z_aras,
    cost=25,
)
