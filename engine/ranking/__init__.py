"""The ranking methods. To add one, write its module and list it here."""

from engine.ranking import (
    cpt_vikor,
    grey_topsis,
    pf_codas,
    pf_moora,
    pofia,
    rpn,
    z_aras,
    z_gra,
    z_topsis,
    z_vikor,
    z_waspas,
)
from engine.ranking.base import Method

METHODS: dict[str, Method] = {
    "z-waspas": z_waspas.METHOD,
    "z-rpn": rpn.Z_METHOD,
    "z-aras": z_aras.METHOD,
    "z-topsis": z_topsis.METHOD,
    "z-vikor": z_vikor.METHOD,
    "z-gra": z_gra.METHOD,
    "rpn": rpn.METHOD,
    "grey-topsis": grey_topsis.METHOD,
    "pf-codas": pf_codas.METHOD,
    "pf-moora": pf_moora.METHOD,
    "pofia": pofia.METHOD,
    "pofia-arc": pofia.ARC_METHOD,
    "cpt-vikor": cpt_vikor.METHOD,
}
