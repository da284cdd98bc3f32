from surveys.questionnaires.changes import Change


def cell(project, mode="FM1", factor="S"):
    return project.failure_modes.get(code=mode).pk, project.factors.get(code=factor).pk


def level(project, value, stamp=None, mode="FM1", factor="S"):
    return Change(f"{mode}.{factor}", cell(project, mode, factor), "value", value, stamp)


def stored(expert, round_number=1):
    """{(failure mode, factor): (level, confidence, comment)}"""
    ratings = expert.ratings.filter(round__number=round_number)
    rows = ratings.values_list("failure_mode__code", "factor__code", "level", "confidence", "comment")
    return {row[:2]: row[2:] for row in rows}
