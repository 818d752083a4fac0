"""How wide are measured times, and do they hold the truth, with the PLC's timing and with polling?

The longest train of `dsb1959-wsr` passes in real time. The served rack, in another process, logs
when each terminal really changed. Every time from one edge to the next is held against that log.
The PLC gets wheel pulses of 5 ms; polling cannot make them, and gets the site's 40 ms. About
seven minutes.
"""

import multiprocessing
import tempfile
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from statistics import median

from common import verdict

from rig import Train
from rig.bench.crossing import Crossing
from rig.bench.plc.layout import Layout
from rig.bench.plc.program import project_for
from rig.bench.station import Station, setup_for
from rig.errors import BenchError
from rig.files import library
from rig.model.bench import load_bench
from rig.model.site import load_site
from rig.sim.serve import Server
from rig.trace.interval import Interval

TRIES = 3


def rack_process(pipe, site_file: str, bench: str) -> None:
    site = load_site(site_file)
    plc = project_for(Layout(load_bench(bench, site))) if bench == "lab-plc" else None
    with Server(site, plc=plc) as server:
        cabinet, log, last = server.cabinet, defaultdict(list), {}
        advance = cabinet.advance

        def note(names: tuple[str, ...], levels: int) -> None:
            changed, last[names] = levels ^ last.get(names, 0), levels
            for bit, name in enumerate(names) if changed else ():
                if changed >> bit & 1:
                    log[name].append(cabinet.now)

        def logged(until: int) -> int:
            note(cabinet.driven, cabinet.coils)
            now = advance(until)
            note(cabinet.sensed, cabinet.inputs)
            return now

        cabinet.advance = logged
        pipe.send(server.port)
        while not pipe.poll(0.02):
            server.rack.tick()
        pipe.recv()
        with cabinet.lock:
            pipe.send(dict(log))
        pipe.recv()  # the rig has yet to reach its safe state


def paired(trace, log: dict[str, list[int]]) -> list[tuple[int, Interval]]:
    """Each traced edge with its true time, in order. The log begins before the trace."""
    traced = {
        name: [edge for pulse in trace.pulses[name] for edge in pulse if edge and edge.hi > 0]
        for name in log
    }
    # The bell first rings in this scenario, which places the trace in the log to some milliseconds.
    origin = log["bell"][0] - traced["bell"][0].lo
    pairs = []
    for name, edges in traced.items():
        true = [at for at in log[name] if 0 < at - origin < trace.end]
        pairs += zip(true, edges, strict=True)
    return sorted(pairs)


def measure(bench: str, pulse_s: float, folder: Path) -> bool:
    text = library.find("sites", "dsb1959-wsr").read_text(encoding="utf-8")
    path = folder / "site.yaml"
    path.write_text(text.replace("pulse_s: 0.04", f"pulse_s: {pulse_s}"), encoding="utf-8")
    site, (pipe, theirs) = load_site(str(path)), multiprocessing.Pipe()
    rack = multiprocessing.Process(target=rack_process, args=(theirs, str(path), bench))
    rack.start()
    try:
        with Station(setup_for(load_bench(bench, site, f"127.0.0.1:{pipe.recv()}"), None)) as rig:
            crossing, train = Crossing(rig, site), Train(site.traffic.longest, site.sides[0])
            trace = crossing.play(train).trace
            pipe.send("done")
            log = pipe.recv()
    finally:
        rack.kill()
    times = [(b - a, late - early) for (a, early), (b, late) in pairwise(paired(trace, log))]
    outside = sum(not measured.lo <= true <= measured.hi for true, measured in times)
    widths = [(measured.hi - measured.lo) / 1000 for _, measured in times]
    (sensor,) = (each.signal for each in site.sensors if "approach" not in each.signal)
    pulses = [(b - a) / 1000 for a, b in zip(log[sensor][::2], log[sensor][1::2], strict=True)]
    axles, verdicts = len(train.consist.axles_m), {each.verdict for each in crossing.results}
    print(
        f"{bench}: {outside} of {len(times)} true times outside the measured; median width "
        f"{median(widths):.1f} ms, widest {max(widths):.1f} ms. {len(pulses)} pulses of "
        f"{min(pulses):.1f} to {max(pulses):.1f} ms for {axles} axles. "
        f"Verdicts: {sorted(verdicts)}",
        flush=True,
    )
    sound = not outside and len(pulses) == axles and "fail" not in verdicts
    return sound and (bench == "lab" or max(widths) <= 5)


def polled(folder: Path) -> bool:
    """On a busy computer, polling can lose a passage to a late scan."""
    for _ in range(TRIES):
        try:
            return measure("lab", 0.04, folder)
        except BenchError as error:
            print(f"lab: {error}", flush=True)
    return False


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        verdict([measure("lab-plc", 0.005, Path(scratch)), polled(Path(scratch))])
