"""SITE-13: what a crossing must be fitted with, for where it lies and for when it was built."""

from collections.abc import Iterator

from rig.checks.design import DesignResult, DesignRule, declared
from rig.model.site import Site
from rig.model.site_file import SiteFile
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.approach import first_approaches
from rig.rulebooks.sodb.design.new_work import (
    UNLESS_OLD,
    counted,
    is_new,
    is_on_a_station,
    new_work,
)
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
    if is_new(file):
        yield rule.at_most(0, contacts, UNLESS_OLD * bool(contacts))
    else:
        yield rule.stated("pass", "They are forbidden only in new or rebuilt crossings.", contacts)
    if "several-tracks" in site.features:
        yield from _over_several_tracks(site)
    yield from _controls(site)
    yield from _room_in_the_log(file)
    if file.installation:
        yield from _approximate_times(file)
    if file.installation == "new":
        yield from new_work(site)


def _controls(site: Site) -> Results:
    file, operation = site.file, site.file.operation
    if file.line.sidings_only:
        boxes = ("b1" not in file.lacks) + operation.b2
        yield counted("§6.1", "boxes to work it by hand, over sidings", 1, boxes)
    if operation.b2_off is False and is_on_a_station(file):
        yield counted("§7.1.3", 'B2 boxes with "off", on a station', 1, 0)
    if operation.cut_out and (file.installation == "new" or any(s.siding_m for s in file.sides)):
        what, found = "means to activate from the siding", operation.b2 + operation.remote_orders
        yield counted("§5.3.3", what, 1, found, "Give operation.b2 or operation.remote_orders.")
    if operation.early_activation and "timed-release" not in site.features:
        what = "releases from the remote centre, with early activation"
        yield counted("§5.2.4.3", what, 1, "remote-release" in site.features)


def _approximate_times(file: SiteFile) -> Results:
    """The site's range must reach the rulebook's figure. How wide it is, is up to the site."""
    if rearming := file.values.rearming_s:
        rule = DesignRule("SITE-13", "§1.5.2", "site", "re-arming of the rail contacts", "s")
        yield rule.at_least(tables.REARMING_S[0], rearming[1], "About 40 s.")
        yield rule.at_most(tables.REARMING_S[1], rearming[0], "About 40 s.")


def _room_in_the_log(file: SiteFile) -> Results:
    room, a_day = file.operation.log_holds_trains, file.traffic.most_trains_a_day
    rule = DesignRule("SITE-13", "§7.3.2", "site", "days of the heaviest traffic in the log", "")
    if room and a_day:
        yield rule.at_least(tables.LOG_DAYS, room / a_day)
    elif room:
        yield rule.lacks("traffic.most_trains_a_day", "at least", tables.LOG_DAYS)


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
    soonest, latest = site.limits.long_closure  # the clause has no tolerance to hold a range to
    yield rule.at_most(
        limit, (latest if site.file.installation == "new" else soonest) / SECOND, note
    )
    for each in first_approaches(site):
        if announcement := each.layout.announcement_m:
            limits = each.site.limits
            rule = each.shared_rule("SITE-13", "§2.6, §3.6", "pre-announcement ahead", "s")
            least_s = (limits.slowest_barrier + limits.motorist[0]) / SECOND
            lead_s = each.speeds.running_s(announcement[0], each.point_m)
            yield rule.at_least(least_s, lead_s, "The raising time and the motorist time.")
