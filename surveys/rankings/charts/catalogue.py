"""Every chart of a run. Each function gives None where its chart would say nothing."""

from collections.abc import Callable

from surveys.rankings.charts import agreement, ranking, weights
from surveys.rankings.charts.chart import Chart
from surveys.rankings.findings import Findings

CHARTS: dict[str, Callable[[Findings], Chart | None]] = {
    "scores": ranking.scores,
    "acceptability": ranking.acceptability,
    "incidents": ranking.incidents,
    "risk-map": ranking.risk_map,
    "weights": weights.factor_weights,
    "without-factor": weights.without_factor,
    "lambda": weights.lambda_sweep,
    "any-weights": weights.any_weights,
    "disagreement": agreement.disagreement,
    "methods": agreement.method_ranks,
    "correlations": agreement.correlations,
}
CHARTS_OF_A_SUBJECT: dict[str, Callable[[Findings, str], Chart | None]] = {
    "groups": ranking.groups,  # a depth: "1", "2" or "3"
    "sweep": weights.sweep,  # a factor's code
    "parts": ranking.factor_parts,  # a failure mode's code
    "answers": agreement.answers,  # a failure mode's code
}


def chart(findings: Findings, key: str, subject: str = "") -> Chart | None:
    if key in CHARTS_OF_A_SUBJECT:
        return CHARTS_OF_A_SUBJECT[key](findings, subject)
    return CHARTS[key](findings) if key in CHARTS else None
