"""Whether a controller is at rest, as it must be before a case can begin."""

from rig.checks.facts.signals import Signals


def unrest(view: Signals) -> list[str]:
    """What was not at rest in the last moments of a trace. Empty if all was."""
    site, wired = view.site, view.trace.pulses
    since = view.end - view.limits.lamp_reaction
    yellows = [lamp for signal in site.rail_signals for lamp in signal.yellows if lamp in wired]
    # A barrier's lamps and a held raise command are the maker's choice.
    free = {*yellows, *site.barrier_lamps, *site.lab_signals}
    free |= {name for barrier in site.barriers for name in (barrier.raise_, barrier.hold)}
    free |= {"status_led", *(side.on_sight_contact for side in site.sides)}
    free |= {side.wsr_relay for side in site.sides}
    free |= {name for name in site.own_responses if name.startswith("log.")}
    found = [
        f"{site.harness.label(site.terminal(name)).removeprefix(site.prefix)} is on"
        for name in site.own_responses
        if name in wired and name not in free and view.level(name).during(since, view.end)
    ]
    found += [
        f"{barrier} is not up"
        for barrier in site.barriers
        if (~view.known(barrier.up)).during(since, view.end)
    ]
    if yellows and not any(view.level(lamp).at(view.end) for lamp in yellows):
        found.append("no signal shows yellow (is the controller powered?)")
    return [f"{site.prefix}{what}" for what in found]
