import pytest

from rig import SlowBarrier, Stop, seconds


@pytest.fixture
def moment(limits):
    """Names the phases of a closure in which a fault or an order can come."""

    def of(train, when):
        warned = train.activates + limits.street_lights[1]
        return {
            "before": train.appears - seconds(3),
            "pre-warning": warned + max(limits.pre_warning * 0.4, limits.reaction + seconds(0.1)),
            "during": warned + limits.pre_warning + seconds(4),  # the barriers move
            "after": train.passes(train.from_side.marker) + seconds(2),  # it is secured
        }[when]

    return of


@pytest.fixture
def in_timer_2(limits):
    """How long after an activation timer 2 is surely running."""
    return limits.timer_1[1] + min(seconds(10), (limits.closed_for - limits.timer_1[1]) * 0.3)


@pytest.fixture
def slowest(site):
    """Every barrier is as slow as the site allows."""
    return [SlowBarrier(each, site.slowest_travel, at=seconds(0)) for each in site.barriers]


@pytest.fixture
def usual(site):
    """The site's usual train."""
    return site.traffic.usual


@pytest.fixture(
    params=[
        "b1",
        pytest.param("b2", marks=pytest.mark.needs("b2")),
        pytest.param("remote", marks=pytest.mark.needs("remote-orders")),
    ]
)
def on_button(request):
    """The case runs once for each way of activating by hand."""
    return f"{request.param}.on"


@pytest.fixture
def at_platform():
    """A stop in a station, at its stopping place."""

    def stop(side, lasting=None):
        return Stop(at=side.platforms[0].stop, lasting=lasting)

    return stop
