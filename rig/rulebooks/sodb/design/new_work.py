"""The part of SITE-13 that binds a new or rebuilt crossing, and the rulings that one needs."""

from collections.abc import Iterator

from rig.checks.design import DesignResult, DesignRule
from rig.model.equipment import Equipment
from rig.model.site import Site
from rig.model.site_file import Approval, Deviating, SiteFile
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.tables import LEAST_TIMER_S, rulebook_times

Results = Iterator[DesignResult]

UNLESS_OLD = "For one that was lawful when built, give installation: existing."

_FITTED: dict[Equipment, tuple[str, str]] = {
    "b1": ("§7.1.2", "B1 boxes"),
    "lamp-proving": ("§1.4.5.2", "sets of lamp proving"),
    "fault-lamp": ("§7.4", "fault lamps"),
    "mains-monitor": ("§1.4.5.6", "mains monitors"),
    "battery-monitor": ("§8.1(2)", "battery monitors"),
}

_WITHOUT_DISPENSATION = (
    *("securing_s", "reaction_s"),  # §1.5.3: longer times may be set
    "back_release_past",  # §1.6.4: where it is shown to be safe
    *("release_past_signal_m", "longest_release_m"),  # §8.3: as far as is possible
    "hidden_dependence",  # SITE-11 refuses it
)


def is_new(file: SiteFile) -> bool:
    """Unless the file says, an electronic control unit tells that it is new or rebuilt."""
    is_electronic = file.operation.log == "electronic" or file.rules == "bues-2000"
    return file.installation == "new" or (not file.installation and is_electronic)


def is_on_a_station(file: SiteFile) -> bool:
    return any(side.platforms and not side.has_a_station_before_its_marker for side in file.sides)


def counted(clause: str, what: str, least: int, found: int, note: str = "") -> DesignResult:
    rule = DesignRule("SITE-13", clause, "site", what, "")
    return rule.at_least(least, int(found), note * (found < least))


def approved(file: SiteFile, key: Approval, rule: DesignRule) -> DesignResult:
    if given := file.approvals.get(key):
        return rule.stated("pass", f"Approval: {given}")
    return rule.lacks(f"approvals.{key}")


def new_work(site: Site) -> Results:
    yield from _equipment(site)
    yield from _controls(site)
    yield from _deviations(site.file)
    yield from _rulings(site)


def _equipment(site: Site) -> Results:
    file = site.file
    for name, (clause, what) in _FITTED.items():
        yield counted(clause, what, 1, name not in file.lacks, UNLESS_OLD)
    if "remote-indication" in file.lacks:
        yield from _unmonitored(site)
    if "no_service_switch" not in file.approvals:
        why = "Name another means, such as a fuse, in approvals.no_service_switch."
        yield counted("§8.2", "service switches", 1, "service-switch" not in file.lacks, why)
    if "bues-2000" in site.features:
        logged = file.operation.log == "electronic"
        yield counted("§7.3.2", "logs with the list for an electronic unit", 1, logged, UNLESS_OLD)
    if file.operation.log == "electronic" and file.values.reserve_filaments is None:
        rule = DesignRule("SITE-13", "§2.3.1, §3.2, §3.3", "site", "sets of reserve filaments", "")
        yield rule.lacks("values.reserve_filaments")
    elif file.operation.log == "electronic":
        why = "An electronic unit logs them (§7.3.2), so give values.reserve_filaments."
        fitted = "reserve-filaments" in site.features
        yield counted("§2.3.1, §3.2, §3.3", "sets of reserve filaments", 1, fitted, why)
    for road, barriers in file.roads:
        if barriers and "barrier_count" not in file.deviations:
            least, what = tables.BARRIERS[barriers.kind], f"{barriers.kind} barriers"
            yield counted("§1.4.2", what, least, barriers.count, UNLESS_OLD)
            if barriers.kind == "full" and barriers.length_m and not road.carriageway_m:
                rule = DesignRule("SITE-13", "§1.4.2", "site", "full barriers, end to end")
                yield rule.at_least(road.width_m, barriers.length_m * barriers.count / 2)


def _unmonitored(site: Site) -> Results:
    """§7.3.1 asks for nothing on the open line, where that has no remote control."""
    file = site.file
    remote = file.line.remote_control or file.operation.remote_orders
    if remote or file.is_multi_track or is_on_a_station(file):
        yield counted("§7.3.1", "remote indications", 1, 0, UNLESS_OLD)
    elif file.line.remote_control is None:
        rule = DesignRule("SITE-13", "§7.3.1", "site", "remote indications", "")
        yield rule.lacks("line.remote_control")


def _controls(site: Site) -> Results:
    file, operation = site.file, site.file.operation
    if file.is_multi_track or file.line.remote_control:
        why = "Give operation.remote_orders."
        yield counted("§7.2", "controls at the remote centre", 1, operation.remote_orders, why)
    if operation.delayed_release:
        rule = DesignRule("SITE-13", "§1.6.3.1", "site", "delayed manual releases", "")
        yield approved(file, "delayed_release", rule)


def _deviations(file: SiteFile) -> Results:
    """§1.5.3 allows longer times. Any other departure needs a dispensation."""
    kinds = [barriers.kind if barriers else None for _, barriers in file.roads]
    times = {key: max(rulebook_times(kind)[key] for kind in kinds) for key in rulebook_times(None)}
    bounded: dict[Deviating, tuple[str, str, str, float]] = {
        "pre_warning_s": ("§1.5.3", "pre-warning", "s", times["pre_warning_s"]),
        "timer_2_s": ("§1.6.3", "timer 2", "s", LEAST_TIMER_S),
        "release_detectors": ("§1.6.2", "release detectors", "", tables.RELEASE_DETECTORS),
    }
    for key, deviation in file.deviations.items():
        why = f"New work needs deviations.{key}.dispensation (§1.3). {UNLESS_OLD}"
        if key in _WITHOUT_DISPENSATION or (
            key == "barrier_travel_s" and deviation.value <= times[key]
        ):
            continue
        if deviation.dispensation:
            rule = DesignRule("SITE-13", "§1.3", "site", f"deviation {key}", "")
            yield rule.stated("pass", f"Dispensation: {deviation.dispensation}", deviation.value)
        elif key in bounded:
            clause, what, unit, least = bounded[key]
            rule = DesignRule("SITE-13", clause, "site", what, unit)
            yield rule.at_least(least, deviation.value, why * (deviation.value < least))
        else:
            yield counted("§1.3", f"dispensations for {key}", 1, 0, why)


def _rulings(site: Site) -> Results:
    file, has = site.file, site.features
    dependent = [side for side in file.sides if side.main_signal_m]
    wanted: tuple[tuple[object, Approval, str, str], ...] = (
        (
            file.line.double_track and dependent,
            "double_track",
            "§1.3",
            "dependence on double track",
        ),
        (
            any(not (side.disorder_signal_m or side.marker_m) for side in dependent),
            *("no_disorder_signal", "§2.3.2", "leaving out a disorder signal"),
        ),
        ("reduced-fault-lamp" in has, "existing_type", "§7.4", "the reduced fault lamp"),
        ("limited-release" in has, "limited_release", "§7.1.1", "the limited release"),
        (
            "tm30" in has and ("bues-2000" in has or file.operation.log == "electronic"),
            *("tm30", "TM 30", "its display on an electronic unit"),
        ),
    )
    for applies, key, clause, what in wanted:
        if applies:
            yield approved(
                file, key, DesignRule("SITE-13", clause, "site", f"ruling on {what}", "")
            )
