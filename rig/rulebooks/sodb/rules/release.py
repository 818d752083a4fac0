"""REL-1 to REL-5: release after a passage, and at no other time."""

from itertools import islice

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.owed import Owed
from rig.checks.rule import rule
from rig.rulebooks.sodb.exemptions import faults
from rig.rulebooks.sodb.rules.forms import held, releases, stays_closed
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import faulted, fouled


@rule(
    "REL-1",
    reads=[reads.BELLS, *reads.ROAD],
    exempt=[Duty.RELEASE],
    also=["REL-5", "BOX-7", "SHN-2", "STN-4", "MTR-2", "MTR-4"],
)
def releases_after_the_passage(facts: Facts) -> Owed:
    """When the last axle has left, every barrier starts up within the release time and gets
    there."""
    for closure in facts.closures:
        if closure.ending == "passed":
            since, also = closure.earliest, _also_owed_by(facts, closure)
            ends = closure.release, closure.next
            yield from releases(facts, "release time", *ends, closure.note, since, also)


def _also_owed_by(facts: Facts, closure: Closure) -> list[str]:
    rows: list[str] = [hold.ground for hold in facts.closures.holds(closure)]
    if not closure.train:
        rows += ["REL-5", "BOX-7"]
    if any(facts.known(side.route("shunting")).at(closure.end) for side in facts.site.sides):
        rows.append("SHN-2")
    if closure.passing and facts.trains.side_of(closure.passing).opposite.platforms:
        rows.append("STN-4")  # with no train waiting, it must not wait
    stored = any(each.impulse.lo < closure.end.hi < at.lo for each, at in facts.calls.stored)
    if stored or _announced_too_late(facts).during(closure.due, closure.end):
        rows.append("MTR-4")
    return rows


def _announced_too_late(facts: Facts) -> Timeline:
    """A train that a signal can hold is announced after 8 minutes of closure."""

    def seen() -> Timeline:
        sensors = (s.announcement for s in facts.site.sides if s.main_signal and s.announcement)
        announced = any_of(facts.known(each.signal) for each in sensors)
        return announced and announced & facts.road.warning.held(facts.limits.long_closure[0])

    return facts.remembered("announced too late", seen)


@rule("REL-2", reads=reads.ROAD, exempt=[Duty.HOLD, faults.train_from_before], also=["SHN-2"])
def no_release_without_a_passage(facts: Facts) -> Owed:
    """The road stays closed until a train has passed both detectors, whatever one of them reads."""
    trouble = facts.faults.at_detectors
    for closure in facts.closures:
        # What happens later is the timers' affair, unless a detector is misbehaving.
        early = Timeline.between(closure.due, closure.expiry)
        troubled = trouble.during(closure.due, closure.end).onwards()
        faulty = ((name, facts.known(faulted(name))) for name in facts.site.detectors if trouble)
        note = "".join(
            f"{name} was faulty from {start} to {end}. "
            for name, fault in faulty
            for start, end in islice(fault.during(closure.due, closure.end).episodes(), 1)
        )
        what, window = (
            "release without a passage over both detectors",
            held(facts, closure) & (early | troubled),
        )
        also = [ground for ground in closure.grounds if ground == "same closure"]
        yield stays_closed(facts, closure, what, window, note, also)


@rule("REL-3", reads=reads.ROAD, exempt=[Duty.HOLD, faults.train_from_before])
def no_release_by_the_detection_supply(facts: Facts) -> Owed:
    """The road stays closed when the detectors' supply goes and returns."""
    lost = ~facts.known("detection_supply.ok")
    for closure in facts.closures if lost else ():
        window = held(facts, closure) & lost.during(closure.due, closure.end).onwards()
        yield stays_closed(facts, closure, "release after a loss of the detectors' supply", window)


@rule("REL-4", reads=reads.ROAD, exempt=[Duty.HOLD])
def no_release_under_a_train(facts: Facts) -> Owed:
    """The road stays closed while a vehicle is over it, or an axle within 7 m of its edge."""
    for closure in facts.closures:
        if closure.passing:
            window = held(facts, closure) & facts.known(fouled(closure.passing.track))
            what = "release with a train on the road or an axle within 7 m"
            yield stays_closed(facts, closure, what, window)
