"""The times that SODB holds a controller to."""

from rig.model.rulebook import ClosureTimes, Tables

FASTEST_KMH = 120  # §1.3
LEAST_TIMER_S = 180  # §1.6.3
BEFORE_MARKER_S = 1  # §3.5

TABLES = Tables(
    closure={  # §1.5.3
        None: ClosureTimes(0, 0, 1, 22),
        "half": ClosureTimes(7, 16, 23, 27),
        "full": ClosureTimes(7, 16, 30, 27),
        "long": ClosureTimes(9, 16, 25, 27),
    },
    exit_delay_s=7,  # §1.5.3
    second_message_s=6,  # §1.5.3
    before_marker_s=BEFORE_MARKER_S,
    least_timer_s=LEAST_TIMER_S,
    without_mains_h=24,  # §8.1(3)
    passages_without_mains=75,  # §8.1(3)
)


def rulebook_times(kind: str | None) -> dict[str, float]:
    """Those of §1.5.3 for a kind of barrier, under the names that deviations have."""
    return TABLES.closure[kind]._asdict()
