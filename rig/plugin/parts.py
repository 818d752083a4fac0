"""Runs a case once for each part of the site that it takes as an argument."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import pytest

from rig.model.parts import Side
from rig.model.site import Site
from rig.scenario.generated.disturbances import RESTART, every, faults, monitored
from rig.scenario.generated.histories import histories
from rig.scenario.generated.single_faults import single_faults

NOTHING_HAS = "a part that the site lacks"

_CROSSING = "coupled_crossing"
PARTS: dict[str, Callable[[Site], Sequence[object]]] = {
    "side": lambda site: site.sides,
    "barrier": lambda site: site.barriers,
    "road_light": lambda site: site.road_lights,
    "barrier_lamp": lambda site: site.barrier_lamps,
    "signal_lamp": lambda site: site.signal_lamps,
    "major_lamp": lambda site: site.major_lamps,
    "loop": lambda site: site.loops,
    "paired_terminal": lambda site: list(
        dict.fromkeys(terminal for pair in site.pairs for terminal in pair.terminals)
    ),
    "bouncing_input": lambda site: [
        *(section.signal for section in site.sections),
        *(name for barrier in site.barriers for name in (barrier.up, barrier.down)),
        *(name for name in site.own_stimuli if name.endswith((".route.locked", "_route"))),
    ],
    "button_or_switch": lambda site: [
        name for name, each in site.own_stimuli.items() if each.worked_as in ("button", "switch")
    ],
    "single_fault": lambda site: list(single_faults(site)),
    "kind_of_fault": lambda site: list(faults(site.sides[0])),
    "disturbance": lambda site: [name for name in every(site.sides[0]) if name != RESTART],
    "monitored_fault": lambda site: list(monitored(site.sides[0])),
    "closure_history": lambda site: list(histories(site)),
    "platform": lambda site: range(1, max(len(side.platforms) for side in site.sides) + 1),
}


def parametrize(metafunc: pytest.Metafunc, site: Site) -> None:
    marks = metafunc.definition.iter_markers("parametrize")
    own = {name.strip() for mark in marks for name in _names(mark)}
    taken = [name for name in PARTS if name in metafunc.fixturenames and name not in own]
    coupled = len(site.crossings) > 1
    names = [_CROSSING] * coupled + taken
    found: list[Any] = [
        pytest.param(*values, id="-".join(map(str, values)), marks=_marks(values))
        for each in site.crossings
        for values in product(*[[each]] * coupled, *(PARTS[name](each) for name in taken))
        if _go_together(dict(zip(names, values, strict=True)))
    ]
    # With no such part pytest would skip the case, which counts as not verified.
    lacking = pytest.param(*[None] * len(names), marks=pytest.mark.needs(NOTHING_HAS))
    if names:
        metafunc.parametrize(names, found or [lacking])


def _marks(parts: Sequence[object]) -> list[pytest.MarkDecorator]:
    """A generated part says what it needs of the bench."""
    needed = [need for part in parts for need in getattr(part, "needs", ())]
    return [pytest.mark.needs(*needed)] if needed else []


def _go_together(parts: dict[str, Any]) -> bool:
    """A train meets only the contacts of its own track, and tracks differ in their platforms."""
    if "side" in parts and parts.get("bouncing_input", "").startswith("t"):
        return bool(parts["bouncing_input"].startswith(parts["side"].track))
    if "side" not in parts or "platform" not in parts:
        return True
    return bool(
        parts["platform"] <= len(parts["side"].platforms or parts["side"].opposite.platforms)
    )


def _names(mark: pytest.Mark) -> Sequence[str]:
    names = mark.args[0] if mark.args else mark.kwargs["argnames"]
    return names.split(",") if isinstance(names, str) else list(names)


def parameter(item: pytest.Item, name: str) -> object:
    return getattr(getattr(item, "callspec", None), "params", {}).get(name)


def variants_of(item: pytest.Item) -> tuple[str, ...]:
    """Its parameters but for the site's parts, each by its name and which value it has."""
    given = getattr(getattr(item, "callspec", None), "params", {})
    own = ((name, value) for name, value in given.items() if name not in (*PARTS, _CROSSING))
    return tuple(f"{name} {getattr(value, '__name__', value)}" for name, value in own)


def crossing_of(site: Site, item: pytest.Item) -> Site:
    chosen = parameter(item, _CROSSING)
    return chosen if isinstance(chosen, Site) else site


def side_of(site: Site, item: pytest.Item) -> Side:
    """The side whose features count for a case: its `side`, or else the first."""
    chosen = parameter(item, "side")
    return chosen if isinstance(chosen, Side) else crossing_of(site, item).sides[0]
