"""Every figure that a check or a case holds the controller to."""

from dataclasses import dataclass
from functools import cached_property

from rig.model.fields import durations
from rig.model.rulebook import rulebook_named
from rig.model.site_file import Barriers, Road, SiteFile
from rig.moved import keep_former_names
from rig.units import FOREVER, SECOND, Duration, hours, seconds

_NONE = (0.0, 0.0)
_NO_TIME = _UNSUPERVISED = Duration(0)
_BOUNCE_S, _SHUNT_LOSS_S = 0.04, 0.5
_UNENDING = Duration(FOREVER // 8)

CLEARANCE_M = 7.0  # §8.3

Times = tuple[Duration, Duration]
"""The least and the most. Both are 0 where the site lacks the function."""


@dataclass(frozen=True)
class Limits:
    pre_warning: Duration
    exit_delay: Duration
    slowest_barrier: Duration
    securing: Duration
    """With the street lights' lead."""
    warning: Duration
    before_marker: Duration
    least_timer_1: Duration
    least_timer_2: Duration
    reaction: Duration
    release: Duration
    ready: Duration
    timer_1: Times
    """On a site without timers, the rulebook's least: a measure of a long wait."""
    timer_2: Times
    secured_for: Duration
    """The least that timer 1 lasts. Without a timed release, it never runs out."""
    flash_period: Duration
    """The longest that the site allows."""
    dark_phase: Duration
    """The longest that a rightly flashing lamp is dark."""
    shortest_phase: Duration
    """The shortest that it is lit or dark."""
    without_mains: Duration
    passages_without_mains: int
    street_lights: Times
    """From the call until the warning: their lead, or a coupled crossing's later start."""
    second_message: Duration
    motorist: Times
    meet_wait: Times
    long_closure: Times
    rearming: Times
    detector_fault: Times
    barrier_supervision: Duration = _UNSUPERVISED
    """From a command until a barrier that has not arrived is a major fault."""
    supply_supervision: Duration = _UNSUPERVISED
    """The same for a loss of the detectors' supply."""
    bounce: Duration = _NO_TIME
    """From the first edge of a contact until it has settled."""
    shunt_loss: Duration = _NO_TIME
    """A track circuit that reads free for no longer than this has not been left."""

    @cached_property
    def lamp_reaction(self) -> Duration:
        """The reaction time where a flashing lamp is concerned."""
        return self.reaction + self.flash_period

    @cached_property
    def noticing(self) -> Duration:
        """How long a release takes to show. Without barriers, only a missing flash tells of it."""
        return Duration(0) if self.slowest_barrier else self.dark_phase

    @cached_property
    def reopening(self) -> Duration:
        """From the cause of a release until the crossing must be at rest."""
        return self.release + self.slowest_barrier + self.lamp_reaction

    @cached_property
    def readiness(self) -> Duration:
        """From the cause of a release until the next activation must be acted on at once."""
        return self.reopening + self.motorist[1] + self.dark_phase * bool(self.motorist[1])

    @cached_property
    def timed_release(self) -> Duration:
        """From activation until the timers must have released."""
        return self.timer_1[1] + self.timer_2[1] + 3 * self.reaction

    @cached_property
    def closed_for(self) -> Duration:
        """The least that the two timers last."""
        return self.secured_for + self.timer_2[0]

    @cached_property
    def timer_1_is_short(self) -> bool:
        """Under the rulebook's least, so it may run out before an ordinary train has passed."""
        return self.secured_for < self.least_timer_1

    @cached_property
    def least_securing(self) -> Duration:
        """What the quickest lawful controller takes with the slowest barriers."""
        return self.street_lights[0] + self.pre_warning + self.exit_delay + self.slowest_barrier


def limits_of(site: SiteFile, road: Road, barriers: Barriers | None) -> Limits:
    kind = barriers.kind if barriers else None
    values, lead = site.values, durations(road.street_lights_s or (0, road.start_delay_s or 0))
    tables = rulebook_named(site.rules).tables
    timer_s = tables.least_timer_s, tables.least_timer_s
    figures = {"timer_2_s": tables.least_timer_s, **tables.closure[kind]._asdict()}
    figures["securing_s"] += lead[1] / SECOND
    figures |= {str(name): each.value for name, each in site.deviations.items()}
    slowest, fastest = values.flashes_per_minute
    least_duty, most_duty = (percent / 100 for percent in values.duty_percent)
    return Limits(
        pre_warning=seconds(figures["pre_warning_s"] if kind else 0),
        exit_delay=seconds(tables.exit_delay_s if kind == "full" else 0),
        slowest_barrier=seconds(figures["barrier_travel_s"] if kind else 0),
        securing=seconds(figures["securing_s"]),
        warning=seconds(figures["warning_s"]),
        before_marker=seconds(tables.before_marker_s),
        least_timer_1=seconds(tables.least_timer_s),
        least_timer_2=seconds(figures["timer_2_s"]),
        reaction=seconds(values.reaction_s),
        release=seconds(values.release_s),
        ready=seconds(values.ready_s),
        timer_1=durations(values.timer_1_s or timer_s),
        timer_2=durations(values.timer_2_s or timer_s),
        secured_for=seconds(values.timer_1_s[0]) if values.timer_1_s else _UNENDING,
        flash_period=seconds(60 / slowest),
        dark_phase=seconds(60 / slowest * (1 - least_duty)),
        shortest_phase=seconds(60 / fastest * min(least_duty, 1 - most_duty)),
        without_mains=hours(tables.without_mains_h),
        passages_without_mains=tables.passages_without_mains,
        street_lights=lead,
        second_message=seconds(tables.second_message_s),
        motorist=durations(values.motorist_s or _NONE),
        meet_wait=durations(values.meet_wait_s or _NONE),
        long_closure=durations(values.long_closure_s or _NONE),
        rearming=durations(values.rearming_s or _NONE),
        detector_fault=durations(values.detector_fault_s or _NONE),
        barrier_supervision=_supervision(values.barrier_supervision_s),
        supply_supervision=_supervision(values.supply_supervision_s),
        bounce=seconds(values.bounce_s or _BOUNCE_S),
        shunt_loss=seconds(values.shunt_loss_s or min(_SHUNT_LOSS_S, values.release_s / 2)),
    )


def _supervision(time_s: float | str) -> Duration:
    return _UNSUPERVISED if isinstance(time_s, str) else seconds(time_s)


keep_former_names(__name__)
