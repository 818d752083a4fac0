"""The reference controller as firmware, with a trick that most often waits for B1 "on"."""

import os
import sys
import time
from pathlib import Path

from rig.model.site import load_site
from rig.sim.controllers import controller_for

trick, *left_out = sys.argv[1:]
site = load_site("half-barrier")
controller = controller_for(site, None, 1)
all_inputs, all_outputs = controller.power_on()
inputs = [name for name in reversed(all_inputs) if name not in left_out]
outputs = [name for name in reversed(all_outputs) if name not in left_out]

memory = Path(os.environ["CROSSING_RIG_STATE"])
starts = len(list(memory.iterdir())) + 1
(memory / str(starts)).touch()
print("powered on", starts, file=sys.stderr)
if trick == "stillborn" or (trick == "no-restart" and starts > 1):
    sys.exit("bad checksum")
print("crossing-firmware", 9 if trick == "wrong-greeting" else 1)
print("inputs", *inputs)
print("outputs", *outputs, "bells" * (trick == "unknown-name"), flush=True)
now = 0
for request in sys.stdin:
    _, until, bits = request.split()
    high = site.stimuli | {name: bit == "1" for name, bit in zip(inputs, bits, strict=True)}
    before = now
    now, levels = controller.run(int(until), sum(high[n] << k for k, n in enumerate(all_inputs)))
    time.sleep((now - before) / 1e6 * 3 * (trick == "slow"))
    shown = "".join(str(levels >> all_outputs.index(name) & 1) for name in outputs)
    reply = f"{now} {shown}"
    if high["b1.on"]:
        if trick == "crash":
            sys.exit(7)
        if trick == "killed":
            os.kill(os.getpid(), 9)
        time.sleep(600 * (trick == "hang"))
        while trick == "spin":
            print(before, shown, flush=True)
            input()
        reply = {
            "babble": "hello",
            "too-few-bits": reply[:-1],
            "early": f"0 {shown}",
            "late": f"{int(until) + 1} {shown}",
            "endless-line": "1" * 200_000,
        }.get(trick, reply)
    print(reply, flush=True)
