"""A plan as a site file."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from rig.checks.rulebook import check_design
from rig.errors import UsageError
from rig.model.passable import require_passable
from rig.model.site import load_site
from rig.rulebooks.sodb.design import tables
from rig.rulebooks.sodb.design.plan import Plan
from rig.rulebooks.sodb.tables import BEFORE_MARKER_S, rulebook_times

ASSUMED = (
    "Under `survey` the file has what the plan demands, not what was found on the line. "
    "Put in the surveyed figures, and your own traffic, values and supply."
)

_REFERENCE_LAG_S = 0.25
"""More than the reference controller, as it comes, adds to the rulebook's times."""

_TEMPLATE = """\
# Written by `rig site`. Under `survey` it has what the plan demands, not what was found on
# the line. Put in the surveyed figures, and your own traffic, values and supply.
format: 1
name: {brief.type}-{brief.speed_kmh:g}
description: A planned {brief.type} crossing on a single track
line_speed_kmh: {brief.speed_kmh!r}
{equipment}
# Metres out from the road edge of that side, the far end of a section first.
tracks:
  t1:
    a: &side
{side}
    b: *side

traffic:
  usual: {{IC3: 1}}
  shortest: {{track machine: 1}}
  longest: {{container wagon: 28, two-axle wagon: 5}}
  slowest_kmh: {slowest_kmh!r}

values:
  reaction_s: 0.5
  release_s: 3
  ready_s: 5
  timer_1_s: [{timer_s[0]}, {timer_s[1]}]  # §1.6.3
  timer_2_s: [180, 185]  # §1.6.3
  flashes_per_minute: [50, 70]
  duty_percent: [40, 60]

supply:
  nominal_v: 36
  range_v: [31, 43]
  battery_ah: 100

# Settings of the simulated controller. No check reads them.
reference_controller:
{controller}
"""


def site_text(plan: Plan, release: str | None = None) -> str:
    """Refuses a plan whose file would not pass its own design check.

    With a kind of `release` equipment, the file is that of a new installation.
    """
    timer_s = _timer_1_s(plan)
    text = _TEMPLATE.format(
        brief=plan.brief,
        equipment="".join(f"{line}\n" for line in _equipment(plan, release)),
        side="\n".join(f"      {line}" for line in _side(plan)),
        slowest_kmh=_slowest_kmh(plan),
        timer_s=(timer_s, timer_s + 5),
        controller="\n".join(f"  {line}" for line in _controller(plan)),
    )
    _require_sound(text)
    return text


def departures(plan: Plan) -> Iterator[str]:
    """Where the file has another figure than the plan."""
    if (activation_m := _activation_m(plan)) != plan.figures["activation_m"]:
        yield f"The file rounds the activation point outwards, to {activation_m:g} m."
    if (timer_s := _timer_1_s(plan)) > tables.round_up(plan.figures["timer_1_s"]):
        yield f"The file has timer 1 at {timer_s} s, for trains that are slower than 36 km/h."


def _slowest_kmh(plan: Plan) -> float:
    return min(tables.TIMER_1_KMH, plan.brief.speed_kmh)


def _due_m(plan: Plan) -> float:
    """Where secured is due, with the second that §3.5 adds."""
    figures = plan.figures
    if "marker_m" not in figures:
        return figures["sighting_point_m"]
    return figures["marker_m"] + tables.metres(plan.brief.speed_kmh, BEFORE_MARKER_S)


def _activation_m(plan: Plan) -> float:
    """The plans of §2.5 may round down, and then no controller would be in time."""
    brief, figures = plan.brief, plan.figures
    run_in_m = tables.metres(brief.speed_kmh, figures["securing_s"] + brief.delay_s)
    needed_m = round(_due_m(plan) + run_in_m, 6)
    if needed_m <= figures["activation_m"]:
        return figures["activation_m"]
    return tables.round_up(needed_m)


def _timer_1_s(plan: Plan) -> int:
    activation_m = _activation_m(plan)
    slowest_s = tables.running_s(_slowest_kmh(plan), activation_m)
    return tables.round_up(max(slowest_s, tables.timer_1_s(activation_m, plan.brief.stops)))


def _equipment(plan: Plan, release: str | None) -> Iterator[str]:
    brief, long = plan.brief, plan.brief.kind == "long"
    yield from ["atc: true"] * brief.atc
    yield from ("", "road:", f"  width_m: {brief.road_width_m:.10g}", "  lights: 2")
    yield from ["  loops: 2"] * long
    if brief.kind:
        yield from ("", "barriers:", f"  kind: {brief.kind}")
        yield f"  count: {4 if brief.kind == 'full' else 2}"
        yield f"  lanes_each: {2 if long else 1}"
        yield f"  lamps_each: {tables.LAMPS_OVER_TWO_LANES if long else 2}"
        yield from [f"  length_m: {brief.road_width_m:.10g}"] * long
        yield "  travel_s: 12"
    detection = {"release": release, "activation_delay_s": brief.detector_delay_s}
    if given := [f"  {key}: {value}" for key, value in detection.items() if value]:
        yield from ("", "detection:", *given)
    if release:
        yield from ("", "installation: new", "operation:", "  log: relay  # §7.3.2")


def _clause(plan: Plan, figure: str) -> str:
    return next((f"  # {step.clause}" for step in plan.steps if step.name == figure), "")


def _side(plan: Plan) -> Iterator[str]:
    brief, figures, at_m = plan.brief, plan.figures, _activation_m(plan)
    yield f"outer_m: [{at_m + 20:.10g}, {at_m - 5:.10g}]"
    yield f"inner_m: [{at_m:.10g}, {at_m - 25:.10g}]{_clause(plan, 'activation_m')}"
    places = {
        "announcing_signal_m": brief.announcing_signal_m,
        "restrictive_sighting_m": not brief.announcing_signal_m and brief.restrictive_sighting_m,
        "main_signal_m": brief.main_signal_m,
        **{key: figures.get(key) for key in ("marker_m", "crossing_signal_m", "disorder_signal_m")},
    }
    yield from (
        f"{key}: {metres:.10g}{_clause(plan, key)}" for key, metres in places.items() if metres
    )
    if brief.announcing_signal_m:
        yield f"announcing_signal: {brief.announced_by}"
    yield f"release_m: [{brief.reach_m:.10g}, {-brief.road_width_m / 2 - 1:.10g}]  # §8.3"
    yield "survey:"
    yield from (f"  {line}" for line in _survey(plan))


def _survey(plan: Plan) -> Iterator[str]:
    brief, figures = plan.brief, plan.figures
    if brief.reduced:
        yield "marker_rule: braking"
        yield f"gradient_permille: {brief.gradient_permille!r}"
        yield "permission: assumed by the plan, and still to be obtained"
    yield f"stops: {brief.stops}"
    if "marker_m" in figures:
        yield f"next_crossing_m: {figures['marker_m' if brief.stops else 'activation_m']:.10g}"
    yield "sighting:"
    for name, metres in figures.items():
        if "_seen" in name:
            yield f"  {name.replace('_seen', '')}: {metres:.10g}{_clause(plan, name)}"


def _controller(plan: Plan) -> Iterator[str]:
    yield f"timer_1_s: {_timer_1_s(plan) + 2}"
    brief, at_m, times = plan.brief, _activation_m(plan), rulebook_times(plan.brief.kind)
    spare_s = min(
        tables.running_s(brief.speed_kmh, at_m - _due_m(plan)) - times["securing_s"],
        tables.running_s(brief.speed_kmh, at_m) - times["warning_s"],
    )
    if spare_s < _REFERENCE_LAG_S:
        yield f"# The distances leave {abs(spare_s):.2f} s to spare, so it must lose no time."
        yield "cycle_s: 0.000001"
        yield "flashes_per_minute: 60.5  # a flash just as the barriers land would cost a cycle"
        yield from [f"pre_warning_s: {times['pre_warning_s']}"] * bool(brief.kind)
        yield from ["exit_delay_s: 7"] * (brief.kind == "full")


def _require_sound(text: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "site.yaml")
        path.write_text(text, encoding="utf-8")
        try:
            site = load_site(str(path))
            require_passable(site)
            causes = [each.message for each in check_design(site) if each.verdict != "pass"]
        except UsageError as error:
            causes = [str(error).removeprefix(str(path)).lstrip(":0123456789 ")]
    if causes:
        raise UsageError(f"these options give no sound site, so nothing was written: {causes[0]}")
