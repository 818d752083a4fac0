"""Whole scenarios: traffic, what operators do, and at most one fault."""

from collections.abc import Collection, Iterator
from math import ceil

from hypothesis import strategies as st

from rig.model.signals import intact
from rig.model.site import Site
from rig.qualify.traffic import Entry, Movement, parts_of, traffic, waits_s
from rig.scenario.scenario import Scenario
from rig.units import SECOND

_MOST_ACTIONS = 3
_OFFSETS_S = (0, 1, 3, 5, 8, 11, 15, 20, 26, -2)

Menu = list[list[list[Entry]]]
"""Kinds, so that many lamps do not crowd out the one battery; their subjects; and the entries."""


def _moments_s(site: Site, movements: list[Movement]) -> Iterator[float]:
    yield site.limits.ready / SECOND + 3
    for train in (each.train for each in movements):
        side = train.from_side
        moments = (
            train.appears,
            train.first_axle_at(side.activation_point),
            train.first_axle_at(side.marker),
            train.first_axle_at(side.release.far),
            train.last_axle_at(side.opposite.release.far),
            *(moment for stop in train.motion.stops for moment in stop),
        )
        yield from (moment / SECOND for moment in moments if moment is not None)


def _actions(site: Site, wired: Collection[str]) -> Menu:
    worked = {name: signal.worked_as for name, signal in site.own_stimuli.items()}
    worked = {name: how for name, how in worked.items() if site.terminal(name) in wired}
    buttons, switches = (
        [[{"event": event, "signal": name}] for name in worked if worked[name] == how]
        for event, how in (("press", "button"), ("switch", "switch"))
    )
    return [kind for kind in (buttons[:1], buttons[1:2], buttons, switches, switches) if kind]


def _faults(site: Site, wired: Collection[str], has_supply: bool) -> Menu:
    def each(event: str, key: str, parts: Collection[object]) -> list[list[Entry]]:
        return [[{"event": event, key: str(part)}] for part in parts]

    def monitored(event: str, signal: str) -> list[list[Entry]]:
        return [[{"event": event}]] if site.terminal(signal) in wired else []

    def dark(lamps: Collection[str]) -> list[list[Entry]]:
        return each("dark-lamp", "lamp", [n for n in lamps if site.terminal(intact(n)) in wired])

    least_v = site.file.supply.range_v[0]
    volts = [0, round(0.9 * least_v, 1), least_v] * (has_supply and "supervision" in site.features)
    slowest_s = site.slowest_travel / SECOND
    kinds = [
        monitored("mains-failure", "mains.ok"),
        monitored("low-battery", "battery.ok"),
        monitored("reserve-filament", "filaments.ok"),
        monitored("detection-supply-loss", "detection_supply.ok"),
        dark(site.road_lights),
        dark(site.signal_lamps),
        dark(site.barrier_lamps),
        [[entry for (entry,) in dark(b.lamps)] for b in site.barriers if dark(b.lamps)],  # a cable
        each("false-occupation", "section", site.sections),
        each("false-occupation", "section", [n for n in site.sections if "release" in str(n)]),
        each("lost-shunt", "section", site.sections),
        each("stuck-barrier", "barrier", site.barriers),
        each("displaced-barrier", "barrier", site.barriers),
        [[e | {"travel_s": slowest_s}] for (e,) in each("slow-barrier", "barrier", site.barriers)],
        each("vehicle-on-loop", "loop", site.loops),
        each("dead-loop", "loop", site.loops),
        [
            entries
            for event in ("false-pulse", "dead-sensor", "stuck-sensor", "missed-axles")
            for entries in each(event, "sensor", site.sensors)
        ],
        [[{"event": "supply-voltage", "volts": each}] for each in volts],
    ]
    return [kind for kind in kinds if kind]


@st.composite
def scenarios(draw: st.DrawFn, site: Site, wired: Collection[str], has_supply: bool) -> Entry:
    """The content of a scenario file."""
    movements = traffic(draw, site)
    moments, events = list(_moments_s(site, movements)), list[Entry]()
    ready_s = ceil(site.limits.ready / SECOND) + 1

    def add(crossing: Site, menu: Menu) -> None:
        entries = draw(st.sampled_from(draw(st.sampled_from(menu))))
        at_s = draw(st.sampled_from(moments)) + draw(st.sampled_from(_OFFSETS_S))
        times: Entry = {"at_s": max(round(at_s, 1), ready_s)}
        if entries[0]["event"] == "slow-barrier":
            times = {"at_s": 0}
        elif entries[0]["event"] not in ("press", "false-pulse", "missed-axles"):
            times["lasting_s"] = draw(st.sampled_from((*waits_s(site), 45, 2, 0.5)))
        moments.extend((times["at_s"], times["at_s"] + times.get("lasting_s", 25)))
        where = {"crossing": crossing.number} if crossing.prefix else {}
        events.extend(entry | times | where for entry in entries)

    for _ in range(draw(st.sampled_from((0, 0, 1, 1, 2, _MOST_ACTIONS)))):
        crossing = draw(st.sampled_from(site.crossings))
        if menu := _actions(crossing, wired):
            add(crossing, menu)
    if draw(st.sampled_from((False, True, True))):
        crossing = draw(st.sampled_from(site.crossings))
        if menu := _faults(crossing, wired, has_supply):
            add(crossing, menu)
    content: Entry = {"trains": [each.entry for each in movements], "events": events}
    content = {key: entries for key, entries in content.items() if entries}
    if not content or draw(st.sampled_from((False, False, False, True))):
        end = Scenario.of(site, *parts_of(site, content)).end + site.limits.timed_release
        content["until_s"] = ceil(end / SECOND)
    return content
