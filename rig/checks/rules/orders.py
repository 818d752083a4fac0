"""BOX-6, BOX-7, RMT-2 and TMO-6: orders from B2 and from the remote centre."""

from collections.abc import Iterator
from itertools import islice

from rig.checks.closures import Closure
from rig.checks.conditions import withheld
from rig.checks.line import among, from_on
from rig.checks.rules.boxes import flashes_when_secured
from rig.checks.rules.release import held, releases
from rig.checks.rules.timers import blocked_release
from rig.checks.standing import Findings, bearing_on, check, secured_lamps
from rig.checks.story import Story
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.timeline import Timeline


def _given(story: Story, *buttons: str) -> Iterator[tuple[Closure, Interval]]:
    """Each order that came during a closure."""
    presses = story.orders(*buttons)
    return ((c, press) for c in story.closures for press in among(presses, c.due.hi, c.end.lo))


@check("BOX-6")
def b2_lamp_flashes_when_secured(story: Story) -> Findings:
    if "tm30" not in story.site.features:  # there it has a table of its own
        yield from flashes_when_secured(story, "b2.lamp")


@check("BOX-6")
def b2_off_releases_when_it_may(story: Story) -> Findings:
    for closure, press in _given(story, "b2.off"):
        if closure.end == press:
            until = earliest(story.next_call(press), story.excused.first(closure.earliest))
            found = releases(story, 'release by B2 "off"', press, until, closure.note)
            yield from bearing_on(["BOX-7"], *found)
        else:
            routed = story.routes.at(press)
            why = "with a route locked" if routed else "of what B2 did not activate"
            window = held(story, closure).during(press, press + story.limits.reopening)
            wrong = story.never(
                f"release from B2 {why}", story.opened(closure), window, closure.note
            )
            yield from bearing_on([] if routed else ["BOX-7"], wrong)


@check("BOX-7")
def passage_releases_only_with_a_known_direction(story: Story) -> Findings:
    for closure in story.closures:
        train = closure.passing
        if not closure.train and train and train.leaves and closure.ending != "passed":
            window = held(story, closure).during(exactly(train.leaves), closure.expiry)
            state = "occupied" if closure.activations[0].by == "b2" else "free"
            what = f"release by a passage, though the section was {state} at the activation"
            yield story.never(what, story.opened(closure), window, closure.note)


@check("RMT-2")
def one_order_does_not_open_before_a_train(story: Story) -> Findings:
    for closure, press in _given(story, "remote.off", "remote.delayed_off"):
        if closure.train:
            window = held(story, closure).during(press, press + story.limits.timer_2[0])
            what = "the road opening before a train after one remote order"
            yield story.never(what, story.opened(closure), window, closure.note)


def _called_again(story: Story, press: Interval) -> Interval:
    """A new activation or a route starts the timers anew."""
    due_later = from_on(story.calls.activations, press.lo, lambda each: each.due.hi)
    later = (each.earliest for each in due_later if each.impulse.hi >= press.lo)
    return earliest(story.timers_held().first(press), *islice(later, len(story.site.sides)))


@check("TMO-6", each=secured_lamps)
def delayed_release_withdraws_secured(story: Story, lamp: str) -> Findings:
    for closure, press in _given(story, "remote.delayed_off"):
        lost = Timeline.between(press, earliest(closure.end, _called_again(story, press)))
        yield from withheld(story, lamp, "the delayed release ordered", lost, story.limits.reaction)


@check("TMO-6")
def delayed_release_takes_its_time(story: Story) -> Findings:
    limits, (least, most) = story.limits, story.limits.timer_2
    for closure, press in _given(story, "remote.delayed_off"):
        opened, note = story.opened(closure), closure.note
        window = held(story, closure).during(press, press + least)
        yield story.never("the road opening before the delay is over", opened, window, note)
        yield from blocked_release(story, closure, press + least)
        until = earliest(
            closure.end if closure.ending != "timed" or closure.release != closure.end else NEVER,
            _called_again(story, press),
            story.occupied().first(press),
            story.upset.first(closure.earliest),
        )
        allowed = most + limits.reaction + limits.noticing
        if press.hi + allowed < story.end.lo:
            yield story.within("delayed release", press, opened, allowed, until, note)
