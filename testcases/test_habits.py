"""The habits that a site declares for its controller. Their checks also judge every other case."""

import pytest

from rig import DarkLamp, LowBattery, Press, Switch, Train, seconds


@pytest.mark.verifies("HAB-1")
def test_habits_through_a_day_at_the_crossing(crossing, site, usual, limits, side):
    """Whichever habit is declared, one of these shows it."""
    on = Press("b1.on", at=limits.ready + seconds(2.6))
    off = Press("b1.off", at=on.at + limits.securing + seconds(10))
    first = Train(usual, side, starts=off.at + limits.readiness)
    rising = first.has_passed + limits.release + seconds(3) - (first.activates - first.appears)
    close_behind = "barriers" in side.features and not site.features & {"routes", "coupled"}
    close_behind &= "directed-activation" in side.features and not limits.motorist[1]
    second = Train(usual, side, starts=rising if close_behind else first.gone)
    low = LowBattery(at=second.gone, lasting=seconds(3))
    broken = DarkLamp(site.road_lights[0], at=low.ends, lasting=seconds(3))
    proving = Train(usual, side, starts=broken.ends + seconds(5))
    serviced = Train(usual, side, starts=proving.gone + seconds(5))
    service = Switch("service_switch", at=proving.gone, lasting=serviced.gone - proving.gone)
    last = Train(usual, side, starts=service.ends + seconds(5))
    dark = [DarkLamp(lamp, at=last.appears) for lamp in site.barrier_lamps[:1]]

    crossing.play(on, off, first, second, low, broken, proving, service, serviced, last, *dark)
