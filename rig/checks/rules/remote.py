"""RMT-1: the indications to the remote centre. That faults do get reported is in `faults`."""

from rig.checks.rules.faults import minor_causes, no_false_report
from rig.checks.standing import Findings, bearing_on, check
from rig.checks.story import Story
from rig.trace.timeline import Timeline


@check("RMT-1")
def out_of_normal_is_true(story: Story) -> Findings:
    limits, shown = story.limits, story.level("remote.out_of_normal")
    by_hand = story.may_stand_open.onwards() & story.upset
    activated = Timeline.of(
        (story.road_lights.first(closure.due), closure.end) for closure in story.closures
    )
    activated &= story.road_lights.around(limits.dark_phase) & ~by_hand
    activated &= story.road_lights.soon(limits.lamp_reaction)
    abnormal = (activated | ~story.all_up) & story.working
    for start, end in abnormal.episodes():
        yield story.within("out-of-normal report", start, shown, limits.reaction, end)
    yield story.never("out of normal not reported", ~shown, abnormal.held(limits.reaction))

    quiet = ~story.active.around(limits.lamp_reaction) & ~story.known("service_switch").lately(
        limits.reaction
    )
    yield story.never("out of normal reported at rest", shown, story.at_rest & quiet)


@check("RMT-1")
def major_fault_is_true(story: Story) -> Findings:
    what = "a major fault reported without one"
    found = no_false_report(story, "remote.major_fault", what, minor_counts=False)
    return bearing_on(["FLT-3"] if minor_causes(story) else [], found)


@check("RMT-1")
def minor_fault_is_true(story: Story) -> Findings:
    what = "a minor fault reported without one"
    yield no_false_report(story, "remote.minor_fault", what, minor_counts=True)
