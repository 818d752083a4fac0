"""SITE-13: what a crossing must be fitted with, for where it lies and for when it was built."""

from collections.abc import Iterator

from rig.checks.design import DesignResult, DesignRule
from rig.model.site import Site
from rig.model.site_file import SiteFile
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.approach import first_approaches
from rig.units import SECOND

Results = Iterator[DesignResult]

_UNLESS_OLD = "For one that was lawful when built, give installation: existing."


def fittings(site: Site) -> Results:
    file = site.file
    if "station" in site.features:
        yield _counted("§7.1.3", "B2 boxes, with a station on the approach", 1, file.operation.b2)
    if file.installation == "new" or (not file.installation and _says_no_log(file)):
        yield _counted("§7.3.2", "logs", 1, file.operation.log != "none", _UNLESS_OLD)
    contacts = sum(bool(side.contact_m) for side in file.sides)
    rule = DesignRule("SITE-13", "§1.5.2", "site", "rail contacts, which cannot tell direction", "")
    if _is_new(file):
        yield rule.at_most(0, contacts, _UNLESS_OLD * bool(contacts))
    else:
        yield rule.stated("pass", "They are forbidden only in new or rebuilt crossings.", contacts)
    if "several-tracks" in site.features:
        yield from _over_several_tracks(site)


def _counted(clause: str, what: str, least: int, found: int, note: str = "") -> DesignResult:
    rule = DesignRule("SITE-13", clause, "site", what, "")
    return rule.at_least(least, int(found), note * (found < least))


def _is_new(file: SiteFile) -> bool:
    """Unless the file says, an electronic control unit tells that it is new or rebuilt."""
    is_electronic = file.operation.log == "electronic" or file.rules == "bues-2000"
    return file.installation == "new" or (not file.installation and is_electronic)


def _says_no_log(file: SiteFile) -> bool:
    return "log" in file.operation.model_fields_set and file.operation.log == "none"


def _over_several_tracks(site: Site) -> Results:
    for _, barriers in site.file.roads:
        yield _counted("§2.6", "sets of barriers over several tracks", 1, bool(barriers))
        if barriers and site.file.installation == "new":
            spans = barriers.kind != "half"
            yield _counted("§2.6", "sets of full or long barriers", 1, spans, _UNLESS_OLD)
    for each in first_approaches(site):
        if announcement := each.layout.announcement_m:
            limits, lead_m = each.site.limits, announcement[0] - each.layout.activation_m[1][0]
            rule = each.shared_rule("SITE-13", "§2.6, §3.6", "pre-announcement ahead", "s")
            least_s = (limits.slowest_barrier + limits.motorist[0]) / SECOND
            lead_s = tables.running_s(site.file.line_speed_kmh, lead_m)
            yield rule.at_least(least_s, lead_s, "The raising time and the motorist time.")
