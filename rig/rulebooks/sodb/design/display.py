"""Who else sees a signal: the display of secured both ways, and the crossing before."""

from collections.abc import Iterator

from rig.checks.design import DesignResult
from rig.model.features import display_of
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.approach import Approach
from rig.rulebooks.sodb.design.new_work import approved, is_new

Results = Iterator[DesignResult]


def both_ways(each: Approach) -> Results:
    """SITE-9: a waiting train must not be lured away by a secured that is for another."""
    layout, file, platforms = each.layout, each.file, each.layout.platforms
    if display_of(file) != "both-ways" or file.installation == "existing":
        return
    seen_from_m = each.survey.sighting.crossing_signal_from_m or 0
    if not layout.marker_m and layout.disorder_signal_m:
        if not (is_new(file) or (platforms and platforms.stop_m)):
            return  # the site declares the exception, and nothing in it says otherwise
        clause, signal_m = "§2.3.1", layout.main_signal_m
    elif platforms and platforms.count > 1 and seen_from_m >= platforms.section_m[1]:
        clause, signal_m = "§3.2", layout.main_signal_m or each.survey.other_main_signal_m
    else:
        return
    why = "Or give display: directional."
    if "bues-2000" in each.site.features:
        rule = each.shared_rule("SITE-9", clause, "displays of secured both ways", "")
        yield rule.at_most(0, 1, "A BUES 2000 has the directional display as standard.")
    elif platforms and not signal_m:
        rule = each.shared_rule("SITE-9", clause, "main signals that hold a waiting train", "")
        yield rule.at_least(1, 0, f"Add {each.key('other_main_signal_m')}. {why}")
    elif platforms and signal_m and not file.atc:
        rule = each.shared_rule("SITE-9", clause, "stopping place before the main signal")
        why = f"With secured shown both ways, and no ATC. {why}"
        far_m, near_m = (platforms.stop_m,) * 2 if platforms.stop_m else platforms.section_m
        least_m, most_m = tables.STOPS_BEFORE_A_SIGNAL_M, tables.STOPS_NEAR_A_SIGNAL_M
        yield rule.at_least(least_m, far_m - signal_m, why)
        yield rule.at_most(most_m, near_m - signal_m, why)
        if file.installation == "new" and not platforms.stop_m:
            yield rule.lacks(f"tracks.{each.side.label}.platforms.stop_m")


def from_the_crossing_before(each: Approach) -> Results:
    """SITE-10. The clauses say "if possible", so the signal commission may accept it."""
    sighting, next_m = each.survey.sighting, each.survey.next_crossing_m
    apart_m = [c.distance_m for c in each.file.coupled.crossings] if each.file.coupled else []
    clause = "§3.3" if each.layout.marker_m else "§2.3.1"
    for source, what, key, before_m in (
        (clause, "disorder signal", "disorder_signal_from_m", [*apart_m, *filter(None, [next_m])]),
        ("§3.7.2", "later crossing signals", "later_signals_from_m", apart_m),
    ):
        if (seen_m := getattr(sighting, key)) is None:
            continue
        rule = each.shared_rule("SITE-10", source, f"{what}, first seen from")
        if not before_m:
            yield rule.lacks(each.key("next_crossing_m"))
        elif seen_m > min(before_m) and "seen_from_next_crossing" in each.file.approvals:
            yield approved(each.file, "seen_from_next_crossing", rule)
        else:
            why = "If that cannot be helped, give approvals.seen_from_next_crossing."
            yield rule.at_most(min(before_m), seen_m, why * (seen_m > min(before_m)))
