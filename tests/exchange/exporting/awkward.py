"""A simulated study whose text is as hard on a file format as text can be."""

from tests import studies

NAMES = [
    "=1+1",
    "+44 line",
    "-5 °C",
    "@home",
    "Déchirure <&>",
    "液壓泵 تسرب रिसाव",
    "'=quoted",
    "_x0041_ as typed",
]
EXPERT_NAME = "Expert A of the depot"


def awkward_study():
    study = studies.simulated(failure_modes=len(NAMES), experts=5)
    study["title"] = 'बस "巴士"/\\; Étude'
    study["description"] = "A bell \x07 and a tab \x0b in the text"
    study["factors"][3]["name"] = "=Cost"
    study["groups"] += [
        {"code": "G3", "name": "=Axle", "parent": "G1"},
        {"code": "G4", "name": "Hub", "parent": "G3"},
    ]
    for mode, name in zip(study["failure_modes"], NAMES, strict=True):
        mode["name"] = name
    study["failure_modes"][0] |= {"group": "G4", "effect": "=A1", "cause": "Two\nlines", "controls": "-none"}
    study["failure_modes"][1]["description"] = "A bell \x07 rings"
    study["experts"][0]["name"] = EXPERT_NAME
    study["experts"][0]["ratings"]["FM1"]["S"]["comment"] = "=SUM(A:A)"
    return study
