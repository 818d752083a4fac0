"""The algebra of timelines, against sets of instants."""

from hypothesis import given, settings
from hypothesis import strategies as st

from rig.trace.interval import Interval, exactly
from rig.trace.timeline import Timeline

seeded = settings(derandomize=True, deadline=None, database=None)
INSTANTS = range(-20, 90)


@st.composite
def signals(draw):
    """A true signal as a set of instants, and a timeline that knows its edges only roughly."""
    edges = sorted(draw(st.sets(st.integers(0, 60), max_size=10)))
    doubt = st.integers(0, 3)
    pairs = list(zip(edges[::2], edges[1::2], strict=False))
    pulses = [tuple(Interval(t - draw(doubt), t + draw(doubt)) for t in pair) for pair in pairs]
    return {t for start, end in pairs for t in range(start, end)}, Timeline.of(pulses)


def instants(spans):
    return {t for t in INSTANTS if any(start <= t < end for start, end in spans)}


def assert_brackets(timeline, truth):
    assert instants(timeline.sure) <= truth <= instants(timeline.maybe)


@seeded
@given(signals(), signals(), st.integers(0, 8))
def test_every_operation_brackets_the_truth(one, other, reach):
    (a, first), (b, second) = one, other
    assert_brackets(first & second, a & b)
    assert_brackets(first | second, a | b)
    assert_brackets(first ^ second, a ^ b)
    assert_brackets(~first, set(INSTANTS) - a)
    assert_brackets(first.lately(reach), {t + d for t in a for d in range(reach + 1)})
    assert_brackets(first.soon(reach), {t - d for t in a for d in range(reach + 1)})
    assert_brackets(first.held(reach), {t for t in a if all(t - d in a for d in range(reach + 1))})
    assert_brackets(first.during(exactly(10), exactly(30)), a & set(range(10, 30)))


@seeded
@given(signals(), st.integers(0, 60))
def test_first_moment_lies_in_its_interval(signal, since):
    truth, timeline = signal
    found = timeline.first(exactly(since))
    if later := [t for t in truth if t >= since]:
        assert found.lo <= min(later) <= found.hi
    else:
        assert found.hi > 1000


def test_exact_edges_leave_no_doubt():
    one = Timeline.between(exactly(0), exactly(10))
    found = one & ~Timeline.between(exactly(4), exactly(6))
    assert found.sure == found.maybe == [(0, 4), (6, 10)]
