"""A scan's I/O through the rig, over the same requests on bare pymodbus."""

import time
from contextlib import closing
from statistics import median

from common import serving, verdict
from pymodbus.client import ModbusTcpClient

from rig.bench.wired import WiredSetup
from rig.model.bench import load_bench
from rig.model.site import load_site

ROUNDS, SCANS = 30, 200


def cost_us(scan) -> float:
    began = time.perf_counter()
    for n in range(SCANS):
        scan(n)
    return (time.perf_counter() - began) / SCANS * 1e6


site = load_site("half-barrier")
with serving() as address, closing(WiredSetup(load_bench("lab", site, address))) as setup:
    setup.connect()
    setup.arm()
    wiring, at_rest = setup.wiring, {name for name, level in site.stimuli.items() if level}
    outputs, inputs = len(wiring.driven), len(wiring.sensed)
    states = (at_rest | {"service_switch"}, at_rest)
    coils = [[name in state for name in wiring.driven] for state in states]
    bare = ModbusTcpClient("127.0.0.1", port=int(address.partition(":")[2]), retries=0)
    bare.connect()

    def bare_quiet(_: int) -> None:
        bare.read_discrete_inputs(0, count=inputs)
        bare.read_coils(0, count=outputs)

    def bare_writing(n: int) -> None:
        bare.read_coils(0, count=outputs)
        bare.write_coils(0, coils[n % 2])
        bare_quiet(n)

    def rig_writing(n: int) -> None:
        wiring.write(states[n % 2])
        wiring.read()

    met = []
    for label, ours, theirs in (
        ("a quiet scan (2 requests)", lambda _: wiring.read(), bare_quiet),
        ("a scan that writes (4 requests)", rig_writing, bare_writing),
    ):
        pairs = [(cost_us(ours), cost_us(theirs)) for _ in range(ROUNDS)]
        ratio = median(rig_us / bare_us for rig_us, bare_us in pairs)
        print(f"{label}: {median(p[0] for p in pairs):.0f} µs, {ratio:.2f} times bare (target 1.3)")
        met.append(ratio <= 1.3)
    setup.make_safe()
verdict(met)
