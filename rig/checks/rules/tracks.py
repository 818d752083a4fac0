"""MTR-1 to MTR-4: crossings over several tracks."""

from rig.checks.line import first_of
from rig.checks.openings import warning_start
from rig.checks.rules.interlocking import stays_closed
from rig.checks.rules.release import held
from rig.checks.standing import Findings, check
from rig.checks.story import Story
from rig.trace.interval import earliest, exactly
from rig.trace.timeline import Timeline
from rig.trace.trace import fouled


@check("MTR-1")
def release_on_one_track_does_not_open_for_another(story: Story) -> Findings:
    for closure in story.closures:
        others = (track for track in story.site.file.tracks if track != closure.track)
        passed = earliest(*(story.known(fouled(track)).first(closure.due) for track in others))
        window = held(story, closure).during(passed, closure.expiry)
        what = "the road opening after a passage on another track"
        yield story.never(what, story.opened(closure), window, closure.note)


@check("MTR-2")
def announced_train_holds_the_road(story: Story) -> Findings:
    return stays_closed(story, "MTR-2", "the road opening with a train announced")


@check("MTR-3")
def long_closure_gives_the_alarm(story: Story) -> Findings:
    limits, (least, most) = story.limits, story.limits.long_closure
    by_hand = story.overridden.onwards() & story.upset
    called = sorted(activation.called for activation in story.calls.activations)
    lawful = []
    for start, end in story.warning.episodes():
        began = warning_start(story, exactly(start.lo) - limits.dark_phase)
        activated = first_of(called, began - limits.street_lights[1] - limits.lamp_reaction)
        lawful.append((earliest(began, activated) + least, end + limits.reaction))
        until = earliest(story.opening.first(began + limits.securing), end, by_hand.first(began))
        if began.hi + most + limits.reaction > story.end.lo:
            continue
        if "alarm" in story.site.features:
            alarm = story.level("remote.long_closure")
            yield story.within("alarm", began, alarm, most + limits.reaction, until)
        elif began.hi + least < until.lo:
            window = Timeline.between(began + limits.reaction, until)
            what = "a long closure not reported as out of normal"
            yield story.never(what, ~story.level("remote.out_of_normal"), window)
    if "alarm" in story.site.features:
        window = story.working & ~(Timeline.of(lawful).widest() | by_hand)
        yield story.never(
            "the alarm without a long closure", story.level("remote.long_closure"), window
        )


@check("MTR-4")
def late_trains_are_stored(story: Story) -> Findings:
    for activation, opening in story.calls.stored:
        assert activation.train
        window = Timeline.between(activation.impulse, opening) & ~story.misled
        for name in story.side_of(activation.train).indications:
            what, note = "secured for a train after 8 minutes", f"Train: {activation.train.train}."
            yield story.never(what, story.showing(name), window, f"By {name}. {note}")
