"""SEQ-9: the rate and duty of flashing lamps, and when the bells stop."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.line import RESETS
from rig.checks.finding import MICRO, Limit
from rig.checks.owed import Never, Owed, Series
from rig.checks.rule import rule
from rig.checks.subjects import box_lamps
from rig.rulebooks.sodb.exemptions import switches
from rig.trace.interval import Interval, exactly
from rig.trace.timeline import ALWAYS, Pulse, Timeline, any_of
from rig.units import SECOND

_FLASHES, _TRIMMED = 7, 2
"""Measured together, less the longest and the shortest ones: a flasher may restart."""

_Figures = list[tuple[Interval, Interval, Interval]]
_RESOLUTION = MICRO // 10
"""70 a minute is 857.14 ms, which no controller's clock gives exactly."""


def _groups(pulses: list[Pulse], longest_period: int) -> Iterator[list[tuple[Pulse, Pulse]]]:
    """Without the first flash after a pause, which a free-running flasher cuts short."""
    group: list[tuple[Pulse, Pulse]] = []
    for before, pair in pairwise(pairwise(pulses)):
        if any(late[0].lo - early[0].hi > longest_period for early, late in (before, pair)):
            group = []
            continue
        group.append(pair)
        if len(group) == _FLASHES:
            yield group
            group = []


def _trimmed_sum(stretches: list[Pulse]) -> Interval:
    lows = sorted([end.lo - start.hi for start, end in stretches])
    highs = sorted([end.hi - start.lo for start, end in stretches])
    return Interval(max(sum(lows[_TRIMMED:-_TRIMMED]), 1), max(sum(highs[_TRIMMED:-_TRIMMED]), 1))


def _ratio(scale: int, above: Interval, below: Interval) -> Interval:
    ends = (scale * above.lo / below.hi, scale * above.hi / below.lo)
    return Interval(*(round(end * MICRO / _RESOLUTION) * _RESOLUTION for end in ends))


def _rates_and_duties(facts: Facts, lamp: str) -> tuple[_Figures, _Figures]:
    minute = Interval(60 * SECOND, 60 * SECOND)
    rates, duties = [], []
    # A call just after an "off" or a forced lowering restarts a flasher more than is trimmed.
    restarts = any_of(map(facts.known, RESETS))
    restarts |= Timeline.of((end, end + 1) for _, end in facts.known("b1.force_down").episodes())
    for group in _groups(facts.pulses(lamp), 4 * facts.limits.flash_period):
        ends = group[0][0][0], group[-1][1][0]
        if restarts and restarts.during(*ends):
            continue
        period = _trimmed_sum([(flash[0], following[0]) for flash, following in group])
        lit = _trimmed_sum([flash for flash, _ in group])
        rates.append((_ratio(_FLASHES - 2 * _TRIMMED, minute, period), *ends))
        duties.append((_ratio(100, lit, period), *ends))
    return rates, duties


def _rate_and_duty(facts: Facts, lamp: str, covers: Sequence[int] = ()) -> Owed:
    facts.lamps.require_flashes(lamp)
    values, flashes = facts.site.file.values, ("flashes", facts.level(lamp))
    rates, duties = facts.remembered(flashes, lambda: _rates_and_duties(facts, lamp))
    for what, found, (least, most), unit in (
        ("flash rate", rates, values.flashes_per_minute, "/min"),
        ("flash duty", duties, values.duty_percent, "%"),
    ):
        limit = Limit(round(least * MICRO), round(most * MICRO), unit)
        yield Series(what, found, limit, f"Lamp: {lamp}", covers) if found else None


@rule(
    "SEQ-9",
    each=lambda site: (*site.road_lights, *site.barrier_lamps),
    reads=[reads.ROAD_LIGHTS, reads.BARRIER_LAMPS],
    exempt=[Duty.INDICATE],
)
def rate_and_duty(facts: Facts, lamp: str) -> Owed:
    """Road lights, and barrier lamps that flash, keep the site's rate and duty."""
    return _rate_and_duty(facts, lamp)


@rule(
    "SEQ-9",
    each=lambda site: (*site.whites, *box_lamps(site)),
    reads=reads.SECURED,
    exempt=[Duty.SECURE],
)
def rate_and_duty_of_secured(facts: Facts, lamp: str) -> Owed:
    """So do the white lamps and those in the boxes. With a fault, secured may come and go."""
    return _rate_and_duty(facts, lamp, [each.site.number for each in facts.crossings])


@rule(
    "SEQ-9",
    each=lambda site: (*site.road_lights, *site.whites, *box_lamps(site)),
    reads=[reads.ROAD_LIGHTS, *reads.SECURED],
    exempt=[switches.loss_of_supply],
)
def flashing_lamps_do_not_burn(facts: Facts, lamp: str) -> Owed:
    """A lamp that is to flash is never lit for longer than a period and the reaction time."""
    facts.lamps.require_flashes(lamp)
    if facts.pulses(lamp):
        started = Timeline.between(exactly(facts.limits.ready)) & ~facts.unpowered
        steady = (facts.level(lamp) & started).held(facts.limits.lamp_reaction)
        yield Never("a flashing lamp that burns steadily", steady, ALWAYS, f"Lamp: {lamp}.")


@rule("SEQ-9", reads=[reads.BELLS, reads.BARRIERS], exempt=[Duty.RELEASE], also=["HAB-1"])
def bells_stop(facts: Facts) -> Owed:
    """The bells stop with the barriers down, or ring until the release, if the site says which."""
    when, reaction = facts.site.file.values.bells_stop, facts.limits.reaction
    for closure in facts.closures if when != "free" else ():
        what, wrong, since = "bells silent before the release", ~facts.road.ringing, closure.due
        if when != "release":
            what, wrong = "bells ringing with the barriers down", facts.level("bell")
            since = facts.barriers.all_down.first(closure.due)
        window = Timeline.between(since + reaction, closure.end - facts.limits.noticing)
        yield Never(what, wrong, window, closure.note, closure.earliest, also=["HAB-1"])
