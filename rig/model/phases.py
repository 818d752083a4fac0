"""The phases that a crossing goes through."""

from typing import Literal, get_args

from rig.model.site import Site

Phase = Literal["rest", "pre-warning", "lowering", "secured", "train on the road", "raising"]
PHASES: tuple[Phase, ...] = get_args(Phase)


def phases_of(site: Site) -> tuple[Phase, ...]:
    return PHASES if site.barriers else ("rest", "secured", "train on the road")
