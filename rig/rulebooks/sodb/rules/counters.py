"""REL-6 and REL-7: release by axle counters."""

from collections.abc import Iterator

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.facts.passages import counts
from rig.checks.owed import Owed
from rig.checks.rule import rule
from rig.rulebooks.sodb.rules.forms import held, releases, stays_closed
from rig.trace.interval import Interval, exactly
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import faulted


@rule("REL-6", reads=reads.ROAD, exempt=[Duty.HOLD])
def unequal_counts_do_not_release(facts: Facts) -> Owed:
    """The road stays closed after a train that was counted in and out differently."""
    miscounts = any_of(facts.known(faulted(sensor.signal)) for sensor in facts.site.sensors)
    for closure in facts.closures if miscounts else ():
        if not (train := closure.passing) or train.enters is None or train.leaves is None:
            continue
        went_in, came_out = counts(facts, train, closure.earliest)
        if went_in != came_out:
            end = closure.end
            if closure.ending == "passed" and end.lo <= train.leaves + facts.trace.lateness:
                end = exactly(train.clears_road or 0)  # the counts agreed on the way
            window, note = (
                Timeline.between(closure.due, end),
                f"{went_in} axles in, {came_out} out. ",
            )
            yield stays_closed(facts, closure, "release on unequal counts", window, note)


def _stands(facts: Facts) -> Iterator[tuple[Closure, Interval]]:
    """Each closure whose train stood over the counters, and when that train came."""
    for closure in facts.closures:
        if (train := closure.passing) and train.longest_stop and train.enters is not None:
            there = facts.trains.occupied(train.track).during(exactly(train.enters), closure.end)
            if there.held(train.longest_stop):
                yield closure, exactly(train.enters)


@rule("REL-7", reads=reads.ROAD, exempt=[Duty.HOLD])
def counts_are_kept_under_a_standing_train(facts: Facts) -> Owed:
    """The road stays closed while a train stands over the counters."""
    for closure, enters in _stands(facts):
        what = "release under a train that stands over the counters"
        yield stays_closed(facts, closure, what, held(facts, closure).during(enters, closure.end))


@rule("REL-7", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.TIME_OUT])
def releases_after_a_stand(facts: Facts) -> Owed:
    """The train then releases as any other. Equipment that gives up on it is banned (SODB §8.3)."""
    for closure, _ in _stands(facts):
        if closure.ending == "passed":
            what, since = "release after a stand", closure.earliest
            yield from releases(facts, what, closure.release, closure.next, closure.note, since)
