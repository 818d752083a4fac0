"""SIG-1 and SIG-2: the aspects of the rail-facing signals."""

from itertools import combinations

from rig.checks.standing import Findings, check
from rig.checks.story import Story
from rig.model.parts import RailSignal, Side
from rig.model.site import intact
from rig.trace.timeline import ALWAYS, Timeline


@check("SIG-1", each=lambda site: site.rail_signals)
def one_aspect_at_a_time(story: Story, signal: RailSignal) -> Findings:
    white, note = story.level(signal.white), f"Signal: {signal}."
    yield story.never("white and yellow together", white & story.yellow(signal), ALWAYS, note)
    steady = white.held(story.limits.lamp_reaction)
    yield story.never("a steady white", steady, ALWAYS, note)


@check("SIG-1", each=lambda site: [(s, lamp) for s in site.rail_signals for lamp in s.yellows])
def steady_yellow_unless_secured(story: Story, subject: tuple[RailSignal, str]) -> Findings:
    signal, lamp = subject
    limits, yellow, note = story.limits, story.level(lamp), f"Lamp: {lamp}."
    gap = limits.lamp_reaction
    window = story.working & story.known(intact(lamp)).held(gap).narrowest()
    # Secured can come and go within one dark phase of the white lamp, and so never be seen.
    brief = ~(~yellow).held(gap).soon(gap) & story.all_down.lately(gap)
    dark = ~(yellow | story.level(signal.white).around(gap) | brief)
    yield story.never("a signal with neither yellow nor white", dark, window, note)

    pulses = story.pulses(lamp)
    blinking = Timeline.of(
        (first[0], third[1])
        for first, third in zip(pulses, pulses[2:], strict=False)
        if third[1].hi - first[0].lo < 3 * limits.flash_period
    )
    yield story.never("a flashing yellow", blinking, window, note)


@check("SIG-2", each=lambda site: site.sides)
def whites_flash_in_step(story: Story, side: Side) -> Findings:
    allowed = story.site.file.values.in_step_s
    for one, other in combinations(side.signals, 2):
        both = story.showing_secured(one) & story.showing_secured(other)
        whole = story.known(intact(one.white)) & story.known(intact(other.white))
        apart = story.level(one.white) ^ story.level(other.white)
        yield story.never(
            f"white lamps more than {allowed:g} s out of step",
            apart.held(round(allowed * 1e6)),
            both & whole,
            f"Signals: {one} and {other}.",
        )
