"""From a study to a result."""

from collections.abc import Mapping
from typing import Any

from engine.analysis.sensitivity import weight_sweeps
from engine.analysis.whole import Progress, analyse_model, stage
from engine.model import Model
from engine.reading.document import as_study
from engine.report.groups import rank_groups
from engine.report.rows import expert_rows, incident_check, ranking_rows, unranked_rows, weights_by_factor
from engine.report.warnings import find_warnings
from engine.report.working import working_tables
from engine.result import FactorName, GroupName, Result
from engine.settings import Overrides
from engine.study import Study

VERSION = "1.0.0"  # raise it with any change that can alter a result


def rank(
    study: Study | Mapping[str, Any],
    settings: Overrides = None,
    *,
    analyse: bool = False,
    progress: Progress | None = None,
) -> Result:
    """Rank a study, or a study document. `settings` override its own.

    `progress` is called often, with a share from 0 to 1; an exception raised in it cancels the run.
    Raises StudyError for a faulty study, settings that its answers cannot support, or nothing to rank.
    """
    report = progress or (lambda done: None)
    report(0.0)
    study = as_study(study)
    model = Model(study, settings)
    prepared, method = model.prepared, model.prepared.method
    report(0.05)
    analysis = analyse_model(model, stage(report, 0.05, 0.98)) if analyse else None
    outcome = prepared.outcome()
    ranking, unranked, experts = ranking_rows(model, outcome), unranked_rows(study), expert_rows(model)
    groups, group_working = rank_groups(model, outcome.score)
    result = Result(
        version=VERSION,
        title=study.title,
        description=study.description,
        method=model.settings.method,
        weighting=model.settings.weighting,
        expert_weighting=model.settings.expert_weighting,
        settings=model.settings,
        levels=study.levels,
        factors=[FactorName(factor.code, factor.name) for factor in study.factors],
        all_groups=[GroupName(group.code, group.name, group.parent) for group in study.groups],
        raters=sum(expert.ratings > 0 for expert in experts),
        ratings=sum(expert.ratings for expert in experts),
        lower_is_urgent=method.lower_is_urgent,
        uses_weights=method.uses_weights,
        weights=weights_by_factor(prepared.factors, prepared.weights),
        group_weights=model.group_weights if method.uses_group_weights else {},
        ranking=ranking,
        groups=groups,
        incident_check=incident_check(ranking),
        unranked=unranked,
        experts=experts,
        warnings=find_warnings(model, unranked, experts, groups, analysis),
        working=[*working_tables(model, outcome), *group_working],
        sweeps=weight_sweeps(prepared),
        analysis=analysis,
    )
    report(1.0)
    return result
