"""Keeps the imports of earlier releases working, from where the names are now."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_SODB = "rig.rulebooks.sodb"
_FACTS = "rig.checks.facts"
_FORMER = "rig.checks.former"

_PACKAGES = {
    "rig.play": "rig.bench.play",
    "rig.intake": "rig.bench.intake",
    "rig.design": f"{_SODB}.design",
    "rig.explore": "rig.qualify",
    "rig.checks.rules": f"{_SODB}.rules",
    **{f"rig.{name}": f"rig.report.{name}" for name in ("view", "history", "protocol")},
}
_MODULES = {
    **{
        f"rig.checks.{name}": f"{_FACTS}.{name}"
        for name in [
            "activations",
            "calls",
            "holds",
            "openings",
            "passages",
            "rail_contacts",
            "start_up",
        ]
    },
    **{
        f"rig.record.{name}": f"rig.report.{name}"
        for name in ["console", "folder", "html", "junit", "time_distance", "track_plan"]
    },
    "rig.checks.train_calls": f"{_FACTS}.train_calls",
    "rig.checks.closures": f"{_FACTS}.closure",
    "rig.checks.doubts": f"{_FACTS}.open_calls",
    "rig.checks.oddities": f"{_FACTS}.irregular",
    "rig.checks.line": f"{_FACTS}.line",
    "rig.checks.view": f"{_FACTS}.signals",
    "rig.checks.story": _FORMER,
    "rig.checks.standing": _FORMER,
    "rig.checks.aspects": f"{_SODB}.rules.aspects",
    "rig.checks.conditions": f"{_SODB}.rules.conditions",
    "rig.checks.observations": f"{_SODB}.observations",
    "rig.checks.rules.lk48": "rig.rulebooks.lk48.rules",
    "rig.audit.story": "rig.audit.facts",
    "rig.bench.keeper": "rig.bench.watchdog",
    "rig.design.result": "rig.checks.design",
    "rig.design.rulebook": f"{_SODB}.design.tables",
    "rig.design.passage": f"{_SODB}.design.closure_plan",
    "rig.play.errands": "rig.bench.play.side_tasks",
    "rig.plugin.crossing": "rig.bench.crossing",
}
_RULES = f"{_SODB}.rules"
_TASKS = "rig.bench.play.side_tasks"


def _now_in(module: str, names: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), module)


_NAMES: dict[str, dict[str, str]] = {
    "rig.sim.defects.operation": _now_in(
        "rig.sim.defects.lawful", "b2_releases_b1_activation b1_activation_always_released"
    ),
    f"{_RULES}.orders": _now_in(_FORMER, "passage_releases_only_with_a_known_direction"),
    "rig.audit.needs": {"lacking": "rig.audit.needs:require"},
    "rig.audit.provoked": {"check_is_provoked": "rig.audit.provoked:rule_is_provoked"},
    "rig.audit.sightings": {"Crossing": "rig.audit.sightings:RoadSighting"},
    "rig.audit.story": {
        "LoggedStory": "rig.audit.facts:LoggedFacts",
        "stories": "rig.audit.facts:facts_of",
    },
    "rig.bench.keeper": {"Keeper": "rig.bench.watchdog:WatchdogFeeder"},
    "rig.checks.judge": {"results_of": "rig.checks.result"},
    "rig.checks.line": _now_in("rig.trace.moments", "first_of from_on among"),
    "rig.checks.oddities": {"odd_movements": f"{_FACTS}.irregular:irregular_movements"},
    "rig.checks.rules.activation": {
        "no_back_activation": f"{_RULES}.activation:rail_contacts_are_dead_after_a_passage"
    },
    "rig.checks.rules.faults": {"minor_causes": _FORMER},
    "rig.checks.rules.interlocking": {"secured_before_the_sighting_point": f"{_RULES}.secured"}
    | {"stays_closed": f"{_RULES}.interlocking:_is_held"},
    "rig.checks.rules.road_habits": {"undisturbed": _FORMER},
    "rig.checks.rules.secured": {"secured_in_time": f"{_RULES}.secured:_secured_in_time"},
    "rig.checks.rules.tracks": {"announced_train_holds_the_road": f"{_RULES}.interlocking"},
    "rig.checks.standing": {"Check": "rig.checks.rule:Rule", "CHECKS": "rig.checks.rule:OWN_RULES"}
    | _now_in("rig.checks.subjects", "road_lights secured_lamps box_lamps towards_trains sides"),
    "rig.checks.story": {"MajorFault": f"{_FACTS}.faults"},
    "rig.checks.view": {"View": f"{_FORMER}:Story"},
    "rig.checks.observations": {"Observation": "rig.checks.rulebook"},
    "rig.cli.listings": {"requirements": "rig.cli.requirements"},
    "rig.design.check": {"check_design": "rig.checks.rulebook"},
    "rig.design.passage": {"Passage": f"{_SODB}.design.closure_plan:ClosurePlan"},
    "rig.design.result": {"Rule": "rig.checks.design:DesignRule"},
    "rig.model.limits": _now_in(
        f"{_SODB}.tables", "LEAST_TIMER_S BEFORE_MARKER_S FASTEST_KMH rulebook_times"
    )
    | _now_in("rig.model.speeds", "UNANNOUNCED_M sighting_m secured_by_m"),
    "rig.model.site_file": _now_in("rig.model.side_file", "Extent Platforms")
    | _now_in("rig.model.site_values", "Percent"),
    "rig.play.errands": {
        "Errand": f"{_TASKS}:SideTask",
        "SupplyErrand": f"{_TASKS}:SupplyTask",
        "OperatorErrand": f"{_TASKS}:OperatorTask",
    },
    "rig.plugin.spread": {
        "PARCEL": "rig.plugin.spread:KEY",
        "parcel": "rig.plugin.spread:results_of",
        "Hub": "rig.plugin.spread:Collector",
    },
    "rig.record.assemble": _now_in("rig.plugin.conditions", "scans conditions")
    | {"run_verdict": _FORMER},
    "rig.record.design": {"design_section": "rig.report.design"},
    "rig.record.provenance": {"equipment": "rig.plugin.conditions"},
}
"""For a module as it was called: where each name is that it no longer has."""


def _new_name(old: str) -> str | None:
    for package, new in _PACKAGES.items():
        if old not in _MODULES and f"{old}.".startswith(f"{package}."):
            return new + old.removeprefix(package)
    return _MODULES.get(old)


def _names_of(old: str) -> Callable[[str], object]:
    def find(name: str) -> object:
        if place := _NAMES.get(old, {}).get(name):
            module, _, own = place.partition(":")
            return getattr(import_module(module), own or name)
        if new := _new_name(old):
            return getattr(import_module(new), name)
        raise AttributeError(f"module '{old}' has no attribute '{name}'")

    return find


def keep_former_names(module: str) -> None:
    """For a module that is still there, and has lost some."""
    vars(sys.modules[module])["__getattr__"] = _names_of(module)


class _Finder:
    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _new_name(name) else None  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None: ...

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        new = import_module(str(_new_name(name)))
        if name in _NAMES or name in _PACKAGES:
            vars(module).update(__getattr__=_names_of(name), __doc__=new.__doc__)
            vars(module).update({"__path__": list[str]()} if name in _PACKAGES else {})
        else:
            sys.modules[name] = new


sys.meta_path.append(_Finder())
