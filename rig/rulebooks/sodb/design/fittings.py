"""SITE-13: what a crossing must be fitted with, for where it lies and for when it was built."""

from collections.abc import Iterator

from rig.checks.design import DesignResult, DesignRule, declared
from rig.model.site import Site
from rig.model.site_file import SiteFile
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.approach import first_approaches
from rig.rulebooks.sodb.design.new_work import UNLESS_OLD, counted, new_work
from rig.units import SECOND

Results = Iterator[DesignResult]


def fittings(site: Site) -> Results:
    file = site.file
    if "station" in site.features:
        yield counted("§7.1.3", "B2 boxes, with a station on the approach", 1, file.operation.b2)
    if file.installation == "new" or (not file.installation and _says_no_log(file)):
        yield counted("§7.3.2", "logs", 1, file.operation.log != "none", UNLESS_OLD)
    contacts = sum(bool(side.contact_m) for side in file.sides)
    rule = DesignRule("SITE-13", "§1.5.2", "site", "rail contacts, which cannot tell direction", "")
    if _is_new(file):
        yield rule.at_most(0, contacts, UNLESS_OLD * bool(contacts))
    else:
        yield rule.stated("pass", "They are forbidden only in new or rebuilt crossings.", contacts)
    if "several-tracks" in site.features:
        yield from _over_several_tracks(site)
    yield from _controls(site)
    if file.installation:
        yield from _approximate_times(file)
    if file.installation == "new":
        yield from new_work(site)


def _controls(site: Site) -> Results:
    file, operation = site.file, site.file.operation
    on_a_station = (s.platforms and not s.has_a_station_before_its_marker for s in file.sides)
    if operation.b2_off is False and any(on_a_station):
        yield counted("§7.1.3", 'B2 boxes with "off", on a station', 1, 0)
    if operation.cut_out and (file.installation == "new" or any(s.siding_m for s in file.sides)):
        what, found = "means to activate from the siding", operation.b2 + operation.remote_orders
        yield counted("§5.3.3", what, 1, found, "Give operation.b2 or operation.remote_orders.")
    if operation.early_activation and "timed-release" not in site.features:
        what = "releases from the remote centre, with early activation"
        yield counted("§5.2.4.3", what, 1, "remote-release" in site.features)


def _approximate_times(file: SiteFile) -> Results:
    if rearming := file.values.rearming_s:
        rule = DesignRule("SITE-13", "§1.5.2", "site", "re-arming of the rail contacts", "s")
        yield rule.at_least(tables.REARMING_S[0], rearming[0], "About 40 s.")
        yield rule.at_most(tables.REARMING_S[1], rearming[1], "About 40 s.")
    if wait := file.values.meet_wait_s:
        limit, note = declared(file, "meet_wait_s", tables.MEET_WAIT_S, "About 30 s.")
        rule = DesignRule("SITE-13", "§5.2.4.2", "site", "wait for a meet", "s")
        yield rule.at_most(limit, wait[1], note)


def _is_new(file: SiteFile) -> bool:
    """Unless the file says, an electronic control unit tells that it is new or rebuilt."""
    is_electronic = file.operation.log == "electronic" or file.rules == "bues-2000"
    return file.installation == "new" or (not file.installation and is_electronic)


def _says_no_log(file: SiteFile) -> bool:
    return "log" in file.operation.model_fields_set and file.operation.log == "none"


def _over_several_tracks(site: Site) -> Results:
    for _, barriers in site.file.roads:
        yield counted("§2.6", "sets of barriers over several tracks", 1, bool(barriers))
        if barriers and site.file.installation == "new":
            spans = barriers.kind != "half"
            yield counted("§2.6", "sets of full or long barriers", 1, spans, UNLESS_OLD)
    limit, note = declared(site.file, "long_closure_s", tables.LONG_CLOSURE_S, "After 8 minutes.")
    rule = DesignRule("SITE-13", "§2.6, §3.6", "site", "alarm for a long closure", "s")
    yield rule.at_most(limit, site.limits.long_closure[1] / SECOND, note)
    for each in first_approaches(site):
        if announcement := each.layout.announcement_m:
            limits = each.site.limits
            rule = each.shared_rule("SITE-13", "§2.6, §3.6", "pre-announcement ahead", "s")
            least_s = (limits.slowest_barrier + limits.motorist[0]) / SECOND
            lead_s = each.speeds.running_s(announcement[0], each.point_m)
            yield rule.at_least(least_s, lead_s, "The raising time and the motorist time.")
