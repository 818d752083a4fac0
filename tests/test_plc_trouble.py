"""What goes wrong with a PLC, its clock or its host is an error or widens, and is no verdict."""

from dataclasses import dataclass

import pytest

from rig import (
    FalseOccupation,
    LowBattery,
    MainsFailure,
    SlowBarrier,
    Train,
    seconds,
)
from rig.bench.crossing import Crossing
from rig.errors import BenchError, NotVerified
from rig.scenario.events import Event
from rig.sim import plc as served
from rig.units import FOREVER, MILLISECOND, SECOND
from stepped_plc import COARSE, assert_sound, assert_true_edges_inside, edges, judged, plc_lab

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("keys", "stall_s", "cause"),
    [
        ({"plc": COARSE | {"lead_s": 1}}, 1.1, r"queue ran empty.*plc\.lead_s"),
        ({"plc": COARSE, "rack": {"watchdog_ms": 500}}, 0.6, "watchdog has tripped"),
        ({"plc": COARSE | {"lead_s": 60, "record": 64}}, 50, r"overflowed.*plc\.record"),
    ],
)
def test_a_host_that_is_too_late_is_an_error_and_the_plc_goes_safe(site, keys, stall_s, cause):
    with plc_lab(site, **keys) as lab:
        lab.clock.stalls = {12 * SECOND: int(seconds(stall_s))}
        coils, make_safe = [], lab.station.make_safe
        lab.station.make_safe = lambda: (coils.append(lab.server.cabinet.coils), make_safe())
        crossing = Crossing(lab.station, site)
        with pytest.raises(BenchError, match=cause):
            crossing.play(Train("IC3", site.sides[0]))
        assert (coils, crossing.results) == ([0], [])
        lab.server.cabinet.power_on()
        assert_sound(judged(lab, Train("IC3", site.sides[1]))[0])


def test_drift_does_not_enter_a_measurement(site):
    found = []
    for drift in (0, 0.001):
        with plc_lab(site, plc=COARSE) as lab:
            lab.clock.drift = drift
            crossing, _ = judged(lab, Train("IC3", site.sides[0]), until=seconds(40))
        found.append([r.measured for r in crossing.results if r.requirement == "SEQ-2"])
    assert found[0] == found[1] != []


@pytest.mark.parametrize("drift", [-0.02, 0.02])
def test_a_clock_that_does_not_count_microseconds_is_an_error(site, drift):
    with plc_lab(site, plc=COARSE) as lab, pytest.raises(BenchError, match="count microseconds"):
        lab.clock.drift = drift
        judged(lab, Train("IC3", site.sides[0]))


def at_12_s(lab, act):
    """Does something to the PLC, once, in the middle of the case."""
    wait, left = lab.clock.wait, [act]

    def waiting(due):
        if left and lab.clock.player and lab.clock.player.now >= 12 * SECOND:
            left.pop()(lab.server.rack)
        return wait(due)

    lab.clock.wait = waiting


def skip(micros):
    return lambda plc: setattr(plc, "next_cycle", plc.next_cycle + micros)


def test_a_late_cycle_widens_the_interval_and_keeps_the_truth_inside(site):
    with plc_lab(site, plc=COARSE) as lab:
        at_12_s(lab, skip(50 * MILLISECOND))
        faults = [MainsFailure(at=seconds(12.03)), LowBattery(at=seconds(12.06))]
        crossing, run = judged(lab, Train("IC3", site.sides[0]), *faults, until=seconds(21))
        assert_true_edges_inside(lab, run.trace, widest=55 * MILLISECOND)
    assert (crossing.played[0].scans.late, crossing.played[0].scans.longest) == (1, 55_000)
    assert run.trace.lateness >= edges(run.trace, "mains.ok")[0].hi - faults[0].at > 20_000


def test_a_pulse_that_a_late_cycle_swallows_is_an_error(site):
    blips = [
        FalseOccupation(site.sides[0].release, at=seconds(12 + n / 50), lasting=seconds(0.01))
        for n in range(10)
    ]
    with plc_lab(site, plc=COARSE) as lab, pytest.raises(BenchError, match="could not give"):
        at_12_s(lab, skip(50 * MILLISECOND))
        judged(lab, *blips, until=seconds(21))


def restart(plc):
    fresh = served.SimulatedPlc(plc._cabinet, plc._train_time, plc._project)
    vars(plc).update(vars(fresh) | {"next_cycle": plc.next_cycle, "identity": plc.identity})


@pytest.mark.parametrize(
    ("act", "cause"),
    [
        (skip(100 * MILLISECOND), "a cycle took over 65 ms"),
        (skip(FOREVER), "is the PLC in RUN"),
        (restart, "has restarted"),
    ],
    ids=["overrun", "stop", "restart"],
)
def test_trouble_in_the_plc_is_an_error(site, act, cause):
    with plc_lab(site, plc=COARSE, rack={"timeout_ms": 3000}) as lab:
        at_12_s(lab, act)
        with pytest.raises(BenchError, match=cause):
            judged(lab, Train("IC3", site.sides[0]))
        lab.server.rack.next_cycle = lab.server.now


@pytest.mark.parametrize(
    ("function", "area", "cause"),
    [
        (3, "status_at", "status has a wrong check word"),
        (3, "record_at", "record has a wrong check word"),
        (16, "queue_at", "queue was altered"),
        (16, "command_at", "ran empty"),
    ],
)
def test_a_bit_that_the_link_spoils_is_an_error(site, function, area, cause):
    with plc_lab(site, plc=COARSE) as lab:
        layout, answer = lab.station.setup.plc.layout, lab.server.rack.answer
        starts = [layout.status_at, layout.command_at, layout.queue_at, layout.record_at]

        def spoiling(request):
            address = int.from_bytes(request[1:3])
            within = max(start for start in starts if start <= address) == getattr(layout, area)
            if request[0] != function or not within:
                return answer(request)
            spoilt = bytearray(request if function == 16 else answer(request))
            spoilt[-3] ^= 1
            return answer(bytes(spoilt)) if function == 16 else bytes(spoilt)

        at_12_s(lab, lambda plc: setattr(plc, "answer", spoiling))
        lab.station.make_safe_after = lambda error: setattr(lab.server.rack, "answer", answer)
        with pytest.raises(BenchError, match=cause):
            judged(lab, Train("IC3", site.sides[0]))


@dataclass(frozen=True)
class Chatter(Event):
    signal: str


def test_what_the_plc_cannot_do_is_not_verified(site):
    with plc_lab(site, plc=COARSE) as lab:
        with pytest.raises(NotVerified, match=r"too slow for less than 10\.0 ms"):
            judged(lab, MainsFailure(at=seconds(6), lasting=seconds(0.009)))
        with pytest.raises(NotVerified, match="cannot count a barrier's travel"):
            judged(lab, SlowBarrier(site.barriers[0], seconds(3000), at=seconds(6)))
        with pytest.raises(NotVerified, match=r"makes barrier\.1\.up itself.*no Chatter"):
            judged(lab, Chatter("barrier.1.up", at=seconds(6)))
