"""SIG-1 to SIG-3: the aspects of the rail-facing signals."""

from itertools import combinations

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.owed import Never, Owed
from rig.checks.rule import rule
from rig.checks.subjects import sides
from rig.model.parts import RailSignal, Side
from rig.model.signals import intact
from rig.model.site import Site
from rig.rulebooks.sodb.rules.aspects import SHOWN, rows_for
from rig.trace.timeline import ALWAYS, Timeline


def _with_a_white(site: Site) -> list[RailSignal]:
    return [signal for signal in site.rail_signals if signal.white]


@rule("SIG-1", each=_with_a_white, reads=[reads.SIGNALS])
def one_aspect_at_a_time(facts: Facts, signal: RailSignal) -> Owed:
    """White and yellow are never lit together."""
    both = facts.level(signal.indication) & facts.lamps.yellow(signal)
    yield Never("white and yellow together", both, ALWAYS, f"Signal: {signal}.")


@rule("SIG-1", each=_with_a_white, reads=[reads.SIGNALS])
def white_is_never_steady(facts: Facts, signal: RailSignal) -> Owed:
    """A white lamp flashes, unless the harness has a flasher outside the controller."""
    if not facts.lamps.is_steady(signal.indication):
        steady = facts.level(signal.indication).held(facts.limits.lamp_reaction)
        yield Never("a steady white", steady, ALWAYS, f"Signal: {signal}.")


@rule(
    "SIG-1",
    each=lambda site: [(signal, lamp) for signal in site.rail_signals for lamp in signal.yellows],
    reads=[reads.SIGNALS, *reads.ROAD],
    exempt=[Duty.INDICATE],
)
def steady_yellow_unless_secured(facts: Facts, subject: tuple[RailSignal, str]) -> Owed:
    """A signal that does not show secured has every whole yellow lamp steadily lit."""
    signal, lamp = subject
    limits, yellow, note = facts.limits, facts.level(lamp), f"Lamp: {lamp}."
    gap = limits.lamp_reaction
    window = facts.ready & facts.known(intact(lamp)).held(gap).narrowest()
    if signal.white:
        # Secured can come and go within one dark phase of the white lamp, and so never be seen.
        closing = facts.road.closed | facts.known("bell")
        brief = ~(~yellow).held(gap).soon(gap) & closing.around(gap)
        dark = ~(yellow | facts.level(signal.white).around(gap) | brief)
        yield Never("a signal with neither yellow nor white", dark, window, note)
    else:
        alone = (facts.lamps.yellow(signal) & ~yellow).held(limits.reaction)
        yield Never("one yellow of two", alone, window, note)

    pulses = facts.pulses(lamp)
    blinking = Timeline.of(
        (first[0], third[1])
        for first, third in zip(pulses, pulses[2:], strict=False)
        if third[1].hi - first[0].lo < 3 * limits.flash_period
    )
    yield Never("a flashing yellow", blinking, window, note)


@rule("SIG-2", each=sides, reads=[reads.SIGNALS])
def whites_flash_in_step(facts: Facts, side: Side) -> Owed:
    """The white lamps that face one train flash together."""
    allowed, lamps = facts.site.file.values.in_step_s, facts.lamps
    for one, other in combinations((signal for signal in side.signals if signal.white), 2):
        lamps.require_flashes(one.indication)
        lamps.require_flashes(other.indication)
        both = lamps.showing_secured(one) & lamps.showing_secured(other)
        whole = facts.known(intact(one.indication)) & facts.known(intact(other.indication))
        apart = facts.level(one.indication) ^ facts.level(other.indication)
        yield Never(
            f"white lamps more than {allowed:g} s out of step",
            apart.held(round(allowed * 1e6)),
            both & whole,
            f"Signals: {one} and {other}.",
        )


def _concerned(facts: Facts, side: Side) -> Timeline:
    """When the crossing is activated for trains from a side."""
    tail, trains = facts.limits.release + facts.limits.lamp_reaction, facts.trains
    by_train, by_hand = (
        Timeline.of(
            (activation.earliest, closure.end + tail)
            for closure in facts.closures
            for activation in closure.activations
            if (activation.train and trains.side_of(activation.train)) is source
        )
        for source in (side, None)
    )
    routed = _routed(facts, side).lately(tail)
    if "several-tracks" in side.features:  # the first passage on any track ends it
        by_hand &= routed | trains.occupied(side.track).lately(tail)
    else:  # only a route the other way tells that it is not for this side
        by_hand &= routed | ~trains.routes_from(side.opposite).held(tail)
    return (by_train | by_hand).widest()


def _routed(facts: Facts, side: Side) -> Timeline:
    """A route that no train has used may count until the release, or a route the other way."""
    trains, found = facts.trains, []
    routes = trains.routes_from(side) | facts.known(side.route("asked"))
    for start, end in routes.episodes():
        used = trains.occupied(side.track).during(start, end)
        others = (~facts.road.warning | trains.routes_from(side.opposite)).first(end)
        found.append((start, end if used else others))
    return Timeline.of(found)


@rule("SIG-3", each=sides, reads=[reads.SIGNALS, *reads.ROAD], exempt=[Duty.FOLLOW], also=SHOWN)
def secured_only_where_it_is_meant(facts: Facts, side: Side) -> Owed:
    """Secured is shown only to the track and the direction that the closure is for."""
    window = facts.road.closed & ~_concerned(facts, side)
    what = "secured shown for another track or direction"
    for name in side.indications:
        shown = facts.lamps.showing(name)
        yield Never(what, shown, window, f"By {name}.", also=rows_for(facts, name))
