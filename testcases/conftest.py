import pytest

from rig import seconds


@pytest.fixture
def moment(limits):
    """Names the phases of a closure in which a fault or an order can come."""

    def of(train, when):
        return {
            "before": train.appears - seconds(3),
            "pre-warning": train.activates + limits.pre_warning * 0.4,
            "during": train.activates + limits.pre_warning + seconds(4),  # the barriers move
            "after": train.passes(train.from_side.marker) + seconds(2),  # it is secured
        }[when]

    return of
