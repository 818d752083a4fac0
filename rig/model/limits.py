"""Every figure that a check or a case holds the controller to."""

from dataclasses import dataclass

from rig.model.fields import durations
from rig.model.site_file import SiteFile
from rig.units import Duration, hours, seconds

# SODB §1.5.3 and §1.6.3. A site file can replace each with a declared deviation.
_RULEBOOK = {"pre_warning_s": 7, "barrier_travel_s": 16, "securing_s": 23, "timer_2_s": 180}

FASTEST_KMH = 120  # §1.3
CLEARANCE_M = 7.0  # §8.3


@dataclass(frozen=True)
class Limits:
    pre_warning: Duration
    slowest_barrier: Duration
    securing: Duration
    warning: Duration
    before_marker: Duration
    least_timer_2: Duration
    reaction: Duration
    release: Duration
    ready: Duration
    timer_1: tuple[Duration, Duration]
    timer_2: tuple[Duration, Duration]
    flash_period: Duration
    """The longest that the site allows."""
    dark_phase: Duration
    """The longest that a rightly flashing lamp is dark."""
    shortest_phase: Duration
    """The shortest that it is lit or dark."""
    without_mains: Duration
    passages_without_mains: int

    @property
    def lamp_reaction(self) -> Duration:
        """The reaction time where a flashing lamp is concerned."""
        return self.reaction + self.flash_period

    @property
    def reopening(self) -> Duration:
        """From the cause of a release until the crossing must be at rest."""
        return self.release + self.slowest_barrier + self.lamp_reaction

    @property
    def timed_release(self) -> Duration:
        """From activation until the timers must have released."""
        return self.timer_1[1] + self.timer_2[1] + 3 * self.reaction


def limits_of(site: SiteFile) -> Limits:
    figures = _RULEBOOK | {str(name): each.value for name, each in site.deviations.items()}
    values = site.values
    slowest, fastest = values.flashes_per_minute
    least_duty, most_duty = (percent / 100 for percent in values.duty_percent)
    return Limits(
        pre_warning=seconds(figures["pre_warning_s"]),
        slowest_barrier=seconds(figures["barrier_travel_s"]),
        securing=seconds(figures["securing_s"]),
        warning=seconds(27),  # §1.5.3
        before_marker=seconds(1),  # §3.5
        least_timer_2=seconds(figures["timer_2_s"]),
        reaction=seconds(values.reaction_s),
        release=seconds(values.release_s),
        ready=seconds(values.ready_s),
        timer_1=durations(values.timer_1_s),
        timer_2=durations(values.timer_2_s),
        flash_period=seconds(60 / slowest),
        dark_phase=seconds(60 / slowest * (1 - least_duty)),
        shortest_phase=seconds(60 / fastest * min(least_duty, 1 - most_duty)),
        without_mains=hours(24),  # §8.1(3)
        passages_without_mains=75,
    )
