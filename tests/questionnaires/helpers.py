from surveys.questionnaires.answers.changes import Change
from surveys.questionnaires.expert.fields import key_of


def cell(project, mode="FM1", factor="S"):
    return project.failure_modes.get(code=mode).pk, project.factors.get(code=factor).pk


def level(project, value, stamp=None, mode="FM1", factor="S"):
    return Change(f"{mode}.{factor}", cell(project, mode, factor), "value", value, stamp)


def stored(expert, round_number=1):
    """{(failure mode, factor): (level, confidence, comment)}"""
    ratings = expert.ratings.filter(round__number=round_number)
    rows = ratings.values_list("failure_mode__code", "factor__code", "level", "confidence", "comment")
    return {row[:2]: row[2:] for row in rows}


def address(expert, step):
    """`step` may be a failure mode's code."""
    if step.startswith("FM"):
        step = f"rate-{expert.project.failure_modes.get(code=step).pk}"
    return f"/e/{expert.token}/?step={step}"


def field(project, mode="FM1", factor="S", part="value"):
    return f"{key_of(cell(project, mode, factor))}.{part}"
