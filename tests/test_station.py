"""A controller that keeps its state, an operator, and the wiring, all on simulated time."""

from dataclasses import replace
from pathlib import Path

import pytest

from fakes import Device, open_rack
from rig import DarkLamp, LowBattery, Press, Stop, Switch, Train, seconds
from rig.bench.play.wiring import Wiring
from rig.bench.station import Played
from rig.checks.facts import Facts
from rig.checks.judge import judge
from rig.errors import BenchError, NotVerified
from rig.model.bench import Wire
from rig.model.site import load_site
from rig.scenario.scenario import Scenario
from sampled import SampledClock
from support import edited, station


def keeping():
    return edited("benches", "direct", "link: direct", "link: direct\n  keeps_state: true")


def play(opened, *parts):
    played = Played(Path("trace.jsonl.gz"))
    trace = opened.play(Scenario.of(opened.site, *parts), played)
    return played, judge(Facts(opened.site, trace))


def test_each_means_of_coming_to_rest(site):
    side, reset, more = site.sides[0], 'B1 "off"', ("waiting", "a clearing passage")
    with station(site, keeping()) as opened:
        assert play(opened)[0].recovery == ("start-up",)
        assert play(opened, Train("IC3", side, moves=[Stop(side.marker)]))[0].recovery == (reset,)
        assert play(opened, LowBattery(at=seconds(7)))[0].recovery == (reset, "waiting")
        assert play(opened)[0].recovery == (reset, *more)
        opened.setup.cabinet.power_off()
        played, results = play(opened, Train("IC3", side))
        assert played.recovery == (reset, *more, "a power cycle")
        assert {r.verdict for r in results if r.requirement != "SEQ-3"} == {"pass"}


def test_a_controller_that_does_not_come_to_rest_is_an_error():
    site = load_site(
        edited("sites", "half-barrier", more="reference_controller: {start_up_s: 9999}")
    )
    with (
        station(site, keeping()) as opened,
        pytest.raises(BenchError, match=r"not at rest.*powered"),
    ):
        play(opened)


def test_the_suite_passes_on_a_controller_that_is_never_restarted(rig, sample):
    done = rig("run", "--bench", keeping(), "--", "-m", "not long", *sample)
    assert done.status == 0, done.output


def test_the_suite_passes_on_a_scanning_clock(rig, sample):
    done = rig(
        "run",
        "--bench",
        "direct",
        "--",
        "-p",
        "sampled",
        "-k",
        "not [b and not day and (usual or after or slowest or on_and_off or timers)",
        *sample,
    )
    assert done.status == 0, done.output
    assert done.record["scans"]["period_ms"] == 20


class Person:
    """Does what is asked at the cabinet itself, three seconds later."""

    gone = False

    def __init__(self, cabinet, willing=True):
        self.cabinet, self.willing, self.asked = cabinet, willing, []

    def ask(self, instruction):
        self.asked.append(instruction)
        self.due = self.cabinet.now + 3_000_000 * ("back" not in instruction)

    def answer(self):
        if not self.willing or self.cabinet.now < self.due:
            return None
        self.turned = "back" not in self.asked[-1]
        return True


def without_service_switch(site, willing=True):
    opened = station(site)
    setup = opened.setup
    setup.clock = SampledClock(setup.cabinet)
    opened.connect()
    person, rack = Person(setup.cabinet, willing), setup.wiring.racks["simulated"]
    person.turned, bit = False, setup.cabinet.driven.index("service_switch")
    advance = setup.cabinet.advance

    def with_the_switch(until):
        setup.cabinet.coils = setup.cabinet.coils & ~(1 << bit) | person.turned << bit
        return advance(until)

    setup.cabinet.advance = with_the_switch
    wires = [wire for name, wire in setup.wiring.wires.items() if name != "service_switch"]
    setup.wiring = Wiring(wires, {"simulated": rack})
    return opened, person


def in_service(site):
    return Train("IC3", site.sides[0]), Switch("service_switch", at=seconds(7))


def test_an_operator_does_what_is_not_wired_and_undoes_it(site):
    opened, person = without_service_switch(site)
    with opened:
        opened.operator = person
        played, results = play(opened, *in_service(site))
        assert {r.verdict for r in results if r.requirement == "SEC-4"} == {"pass"}
        assert played.actual(seconds(0)) == seconds(30)
        assert list(opened.to_put_back) == ["service_switch"]
        play(opened)
    assert person.asked == [
        "Turn the switch to service_switch.",
        "Turn the switch back from service_switch.",
    ]


@pytest.mark.parametrize(("present", "why"), [(False, "no operator"), (True, "did not confirm")])
def test_without_an_operator_the_step_is_not_verified(site, present, why):
    opened, person = without_service_switch(site, willing=False)
    opened.operator = person if present else None
    with opened, pytest.raises(NotVerified, match=why):
        play(opened, *in_service(site))


def test_polarity_and_several_racks():
    devices = {"one": Device(), "two": Device()}
    plain = Wire("", "one", 0, True, False, (0, 0), "")
    wires = [
        replace(plain, signal="b1.on", channel=1),
        replace(plain, signal="t1.a.release", rack="two", channel=2, inverted=True),
        replace(plain, signal="bell", driven=False),
        replace(plain, signal="fault_lamp", rack="two", channel=1, driven=False, inverted=True),
        replace(plain, signal="b1.lamp", rack="two", driven=False, inverted=True),
    ]
    wiring = Wiring(wires, {name: open_rack(device.address) for name, device in devices.items()})
    wiring.write({"b1.on"})
    assert [device.coils for device in devices.values()] == [0b10, 0b100]
    assert wiring.read() == {"bell", "fault_lamp"}
    for device in devices.values():
        device.listener.close()


def test_delays_of_the_wiring_widen_the_edges(site):
    with station(site) as opened:
        opened.setup.clock = SampledClock(opened.setup.cabinet, 5000)
        opened.connect()
        wires = [replace(w, delay=(10_000, 40_000)) for w in opened.setup.wiring.wires.values()]
        opened.setup.wiring = Wiring(wires, opened.setup.wiring.racks)
        events = Press("b1.on", at=seconds(7)), DarkLamp("barrier.1.lamp.1", at=seconds(8))
        pulses = opened.play(Scenario.of(site, *events), Played(Path("t.gz"))).pulses
    pressed, rang = pulses["b1.on"][0][0], pulses["bell"][0][0]
    assert 7_010_000 <= pressed.lo < 7_020_000 and 7_040_000 <= pressed.hi < 7_050_000
    assert 30_000 < rang.hi - rang.lo < 40_000 and rang.hi < 7_020_000
