"""Turns a trace into the event log that a crossing's own logger would have written."""

import re
from datetime import datetime, timedelta
from itertools import groupby
from pathlib import Path

from rig.audit.judge import audit_log
from rig.audit.names import names_for
from rig.audit.reader import Options, read_log
from rig.audit.record import audit_record
from rig.audit.stand_ins import as_states
from rig.audit.terminals import as_signals
from rig.trace.interval import NEVER
from rig.trace.moments import first_of
from rig.trace.timeline import ALWAYS_BEEN
from rig.trace.trace import of_terminal

MONDAY = datetime(2025, 6, 2, 8, 0)
SUBSETS = {
    "all": r".*",
    "no-controls": r"(?!.*(b[12]\.(?!lamp)|serv|intact|\.ok|order\.[lec]|remote\.(on|of|d|s))).*",
    "no-contacts": r"(?!.*\.(up|down)$).*",
    "no-commands": r"(?!.*\.(lower|raise)$).*",
    "no-detectors": r"(?!.*t\d\.([ab]\.)?(approach|release|contact|wheel|counter)).*",
    "commands": r".*(road_light\.1|\.lower|\.raise|\.white|\.secured)",
    "contacts": r".*(road_light\.\d|\.up|\.down|\.white|\.secured)",
    "relays": r".*log\.[sh]\d",
}


def events(site, trace, subset="all", states=False):
    """(microseconds, signal, level), beginning with the level of every signal."""
    found = []
    for name, pulses in trace.pulses.items():
        if name.startswith(("truth.", "fault.")) or not re.fullmatch(SUBSETS[subset], name):
            continue
        if states and re.fullmatch(r"(?!.*log\.).*(road_light|white|lamp|led)[.\d]*", name):
            pulses = as_states(pulses, site.limits.dark_phase)
            if "road_light" in name:  # they are switched on with the bells, lit or not
                bells = [rise for rise, _ in trace.pulses[name.split("road_light")[0] + "bell"]]
                dark = site.limits.dark_phase
                pulses = [(min(on, first_of(bells, on - dark)), off) for on, off in pulses]
        found.append((-1, name, int(bool(pulses) and pulses[0][0] == ALWAYS_BEEN)))
        for rise, fall in pulses:
            found += [(rise.lo, name, 1)] * (rise != ALWAYS_BEEN)
            found += [(fall.lo, name, 0)] * (fall != NEVER)
    return [(max(at, 0), name, level) for at, name, level in sorted(found, key=lambda e: e[0])]


def terminal_events(site, trace):
    """As `events`, but what a logger at the controller's own terminals would have seen."""
    harness, rows = site.harness, events(site, trace)
    sources = {}
    for signal, output in harness.outputs.items():
        if name := output.expression.name:
            own = of_terminal(name) in trace.pulses
            source = (
                (of_terminal(name), True) if own else (signal, output.expression.kind == "name")
            )
            sources.setdefault(name, source)
    high, levels, found = set(), {}, []
    for at, changes in groupby(rows, key=lambda row: row[0]):
        for _, name, level in changes:
            (high.add if level else high.discard)(name)
        now = {name: each.value(high) for name, each in harness.inputs.items()}
        now |= {name: (source in high) == same for name, (source, same) in sources.items()}
        found += [(at, name, int(on)) for name, on in now.items() if levels.get(name) != on]
        levels = now
    return found


def write_log(rows, resolution_s=0.001, start=MONDAY, path="log.csv"):
    step = round(resolution_s * 1e6)
    lines = ["time,signal,value"]
    for at, name, level in rows:
        moment = start + timedelta(microseconds=at - at % step)
        lines.append(f"{moment.isoformat(' ', 'milliseconds')},{name},{level}")
    Path(path).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return Path(path)


def audited(site, path, undisturbed=False, **options):
    names = names_for(site)
    log = as_signals(site, read_log(Path(path), names, Options(**options)))
    return audit_record(site, log, audit_log(site, log, undisturbed, names.states))


def rows_with(record, verdict):
    return {row.id for row in record.requirements if row.verdict == verdict}
