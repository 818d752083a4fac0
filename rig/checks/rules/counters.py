"""REL-6 and REL-7: release by axle counters."""

from rig.checks.passages import counts
from rig.checks.rules.release import held, releases
from rig.checks.standing import Findings, check
from rig.checks.story import Story
from rig.trace.interval import earliest, exactly
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import faulted


@check("REL-6")
def unequal_counts_do_not_release(story: Story) -> Findings:
    miscounts = any_of(story.known(faulted(sensor.signal)) for sensor in story.site.sensors)
    for closure in story.closures if miscounts else ():
        if not (train := closure.passing) or train.enters is None or train.leaves is None:
            continue
        went_in, came_out = counts(story, train, closure.earliest)
        if went_in != came_out:
            end = closure.end
            if closure.ending == "passed" and end.lo <= train.leaves + story.trace.lateness:
                end = exactly(train.clears_road or 0)  # the counts agreed on the way
            until = earliest(end, story.may_stand_open.first(closure.earliest))
            window = Timeline.between(closure.due, until)
            note = f"{went_in} axles in, {came_out} out. {closure.note}"
            yield story.never("release on unequal counts", story.opened(closure), window, note)


@check("REL-7")
def counts_are_kept_under_a_standing_train(story: Story) -> Findings:
    """Such equipment is banned, so a long stop is no excuse here (SODB §8.3)."""
    for closure in story.closures:
        if not (train := closure.passing) or not train.longest_stop or train.enters is None:
            continue
        stands = story.occupied(train.track).during(exactly(train.enters), closure.end)
        if not stands.held(train.longest_stop):
            continue
        window = held(story, closure).during(exactly(train.enters), closure.end)
        what, note = "release under a train that stands over the counters", closure.note
        yield story.never(what, story.opened(closure), window, note)
        if closure.ending == "passed":
            until = earliest(closure.next, story.upset.first(closure.earliest))
            yield from releases(story, "release after a stand", closure.release, until, note)
