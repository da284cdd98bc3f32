"""Z-TOPSIS, in the form that gives the numbers of Liou, Liu, Luo, Lo and Wu (2022)."""

from engine.arrays import Array, crisp, weighted_sum
from engine.ranking.base import Method, Options, Outcome, Step
from engine.scales import Z_NUMBERS
from engine.sources import BUS_STUDY


def z_topsis(panel: Array, weights: Array, options: Options) -> Outcome:
    values, squared_weights = crisp(panel, -3).clip(1, 10), crisp(weights) ** 2
    above_mildest = (values - 1) ** 2
    from_mildest = weighted_sum(above_mildest, squared_weights)
    from_worst = weighted_sum((10 - values) ** 2, squared_weights)
    return Outcome(
        from_mildest / (from_mildest + from_worst),
        [
            Step("Crisp ratings x, clipped to 1..10", {"": values}),
            Step(
                "Squared distances from the mildest (a) and worst (b) case",
                {"a": from_mildest, "b": from_worst},
            ),
        ],
        lambda: above_mildest * squared_weights[..., None],
    )


METHOD = Method(
    title="Z-TOPSIS",
    suits="When closeness to the worst possible case matters; it favours the most heavily weighted factor.",
    formula="a = Σ (w·(x − 1))², b = Σ (w·(10 − x))², with x clipped to 1..10; score = a/(a + b)",
    source=BUS_STUDY,
    scale=Z_NUMBERS,
    score=z_topsis,
    cost=30,
)
