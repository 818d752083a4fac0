"""A small rulebook of a lab's own, which uses nothing but `rig.api`."""

from pathlib import Path

from rig import seconds
from rig.api import (
    ClosureTimes,
    DesignRule,
    Duty,
    Never,
    Rulebook,
    Tables,
    Within,
    exemption,
    reads,
    rule,
)


@exemption("depot key", "T §3", start="it is turned", end="it is turned back", lifts={Duty.WARN})
def depot_key(facts):
    return facts.known("b1.cut_out").lately(seconds(2))


@rule("TRAM-1", reads=["bell"], exempt=[Duty.WARN])
def bells_ring_for_a_tram(facts):
    """The bells start within the reaction time of a tram's call."""
    for tram in facts.trace.passages:
        call = facts.delivered(facts.trains.side_of(tram).activation_signal, tram.activates)
        yield Within("bell start", call, facts.level("bell"), facts.limits.reaction)


@rule("TRAM-2", reads=reads.ROAD, exempt=[Duty.WARN])
def warning_is_short(facts):
    """The road is never warned for longer than the table says."""
    too_long = facts.road.warning.held(facts.limits.warning)
    yield Never("a long warning", too_long, facts.ready)


def line_speed(site):
    yield DesignRule("TRAM-3", "T §1", "the line", "speed", "km/h").at_most(
        100, site.file.line_speed_kmh
    )


RULEBOOK = Rulebook(
    name="tramway",
    requirements=Path(__file__).with_name("requirements.yaml"),
    cases=Path(__file__).with_name("cases"),
    tables=Tables(
        closure={None: ClosureTimes(0, 0, 1, 90), "half": ClosureTimes(7, 16, 23, 90)},
        exit_delay_s=0,
        before_marker_s=1,
        least_timer_s=60,
        second_message_s=0,
        without_mains_h=1,
        passages_without_mains=1,
    ),
    rules=[bells_ring_for_a_tram, warning_is_short],
    exemptions=[depot_key],
    design={"TRAM-3": line_speed},
)
