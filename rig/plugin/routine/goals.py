"""What each case is worth to the routine plan."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

from rig.model.site import Site
from rig.plugin.owed import OwedCase
from rig.plugin.routine import catches
from rig.plugin.sketch import Sketch
from rig.sim.defects import applying_to

Goal = tuple[str, ...]
"""The first word is its kind."""

OWED = ("requirement", "input", "neighbours", "loop", "wiring fault", "wrong setting")
"""The plan reaches these whatever they cost."""
WORTH = dict.fromkeys(OWED, 30) | {
    "defect": 130,
    "function": 70,  # each was written for a kind of defect that the others would miss
    "variant": 10,
    "function at a place": 5,
    "situation": 8,
    "requirement at a place": 10,
    "case": 1,
}


def goals_of(
    site: Site, cases: Mapping[str, OwedCase], table: catches.Table
) -> dict[str, set[Goal]]:
    """A case that some benches cannot play is worth only what no other case gives."""
    faults, neighbours = catches.caught(site, cases, table), _neighbours(site)
    # A case that catches a wrong setting of a timer has measured that timer.
    kinds = {d.name: "wrong setting" if d.settings(site) else "defect" for d in applying_to(site)}
    variants: dict[str, set[str]] = {}
    for name, case in cases.items():
        variants.setdefault(_function(name), set()).update(case.variants)
    found = {}
    for name, case in cases.items():
        own: set[Goal] = {("requirement", row) for row in case.verifies}
        if case.sketch and case.sketch.can_be_played and "virtual-clock" not in case.needs:
            own |= {("requirement at a place", row, case.place) for row in case.verifies}
            own |= {("loop", case.loop, row) for row in case.verifies[:1] if case.loop}
            own |= {*_of_the_sketch(case.sketch, neighbours), ("case", name)}
            own |= {(kinds.get(fault, "wiring fault"), fault) for fault in faults.get(name, ())}
            stands_for = {each: variants[each] for each in case.condenses if each in variants}
            for function, theirs in (stands_for | {_function(name): {*case.variants}}).items():
                own |= {("function", function), *(("variant", function, v) for v in theirs)}
                own.add(("function at a place", function, case.place))
        found[name] = own
    sure = {goal for name, own in found.items() if cases[name].fits_any_bench for goal in own}
    return {name: own if cases[name].fits_any_bench else own - sure for name, own in found.items()}


def worth_of(cases: Mapping[str, OwedCase]) -> Callable[[Goal], int]:
    """A function counts up to fourfold if few others are about its requirement."""
    about = {_function(name): case.verifies[0] for name, case in cases.items() if case.verifies}
    rivals = Counter(about.values())
    percent = {function: 100 + 300 // rivals[row] for function, row in about.items()}
    return lambda goal: WORTH[goal[0]] * percent.get(goal[1], 100)


def _function(case_id: str) -> str:
    return case_id.rpartition("[")[0].rpartition("::")[2] or case_id.rpartition("::")[2]


def _neighbours(site: Site) -> list[tuple[str, str]]:
    """The signals of input terminals that stand next to each other."""
    carried = (site.harness.signals[terminal] for terminal in site.harness.inputs)
    return [(a, b) for one, other in pairwise(carried) for a in one for b in other if a != b]


def _of_the_sketch(sketch: Sketch, neighbours: list[tuple[str, str]]) -> Iterator[Goal]:
    changes = sketch.changes
    yield from (("input", name) for name, times in changes.items() if len(times) > 1)
    yield from (("neighbours", a, b) for a, b in neighbours if changes.get(a) != changes.get(b))
    yield from (("situation", *each) for each in sketch.situations)
