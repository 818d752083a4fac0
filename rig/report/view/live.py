"""`rig run --live`: tells a page on loopback how the run is going. Nothing comes back."""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Mapping
from contextlib import suppress
from html import escape
from itertools import count
from pathlib import Path

from rig.bench.play.player import Player
from rig.errors import UsageError
from rig.model.site import Site
from rig.record.model import Record
from rig.report.causes import findings
from rig.report.view.assets import asset
from rig.report.view.follower import Follower
from rig.report.view.plan import moving_plan
from rig.report.view.progress import Progress
from rig.report.wording import tone
from rig.trace.builder import Tracing
from rig.units import counted

_PERIOD_S, _PATIENCE_S = 0.2, 2


class Live:
    def __init__(self, site: Site, port: int = 0) -> None:
        self._site, self._progress, self._case = site, Progress(), ""
        self.simulated = False
        self._follower: Follower | None = None
        self._outcome: dict[str, object] | None = None
        self._numbers, self._beats = count(), count()
        self._counting, self._closing = threading.Lock(), threading.Event()
        self._unsent = b""
        self.server = subprocess.Popen(
            [sys.executable, "-I", str(Path(__file__).with_name("server.py")), str(port)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
        )
        assert self.server.stdin and self.server.stdout
        self._pipe = self.server.stdin
        with self.server.stdout as said:
            answer = said.readline().decode(errors="replace").strip()
        if not answer.isdecimal():
            self._pipe.close()
            self.server.wait()
            cause = answer or "its server did not start"
            raise UsageError(f"the live page cannot have port {port}: {cause}")
        self.url = f"http://127.0.0.1:{answer}/"
        self._unsent = _line(_page(site)) + _line(self._state())
        self._sender = threading.Thread(target=self._send, name="live page", daemon=True)
        self._sender.start()

    def begin(
        self,
        total_cases: int,
        done: int = 0,
        planned_s: Mapping[str, float] | None = None,
        real_time: bool = False,
    ) -> None:
        self._progress = Progress(total_cases, done, planned_s=planned_s, real_time=real_time)

    def case_begins(self, case_id: str) -> None:
        self._case = case_id
        # On the virtual clock the last scenario stays, or the plan would be empty half the time.
        if self._follower and self._follower.real_time:
            self._follower = None

    def case_ends(self, case_id: str, verdict: str, wall_seconds: float) -> None:
        self._case = case_id
        with self._counting:
            self._progress.add(case_id, verdict, wall_seconds)

    def watch(self, player: Player, tracing: Tracing, simulated: bool) -> Tracing:
        self.simulated = simulated
        self._follower = Follower(next(self._numbers), self._case, player, tracing)
        return self._follower.tee

    def end(self, record: Record, folder: Path) -> None:
        """The outputs are written. Without this, `close` ends the page as a run with no report."""
        report = (folder / "report.html").resolve()
        self._outcome = {
            "tone": tone(record),
            "headline": record.headline,
            "warnings": record.caveats,
            "report": str(report) if report.exists() else None,
            "notCovered": [row.id for row in record.not_covered],
            "findings": [
                f"{', '.join(each.requirements)} {each.what}, in {counted(len(each.cases), 'case')}"
                + " (waived)" * (each.waiver is not None)
                for each in findings(record)
            ],
        }

    def close(self) -> None:
        self._closing.set()
        with suppress(subprocess.TimeoutExpired):
            self.server.wait(_PATIENCE_S)
        self.server.kill()
        self.server.wait()
        self._sender.join()

    def _state(self, ended: bool = False) -> dict[str, object]:
        with self._counting:
            progress = self._progress.state()
        follower = self._follower
        return progress | {
            "case": follower.case if follower else self._case,
            "scene": follower.scene(self._site) if follower else None,
            "simulated": self.simulated,
            "beat": next(self._beats),
            "ended": ended,
            "outcome": self._outcome,
        }

    def _send(self) -> None:
        with suppress(OSError), self._pipe:
            self._flush()
            # Windows has this from Python 3.12. Before, a full pipe holds up this thread alone.
            with suppress(AttributeError):
                os.set_blocking(self._pipe.fileno(), False)
            while not self._closing.wait(_PERIOD_S):
                state = self._state()
                if self._flush():
                    self._unsent = _line(state)
                    self._flush()
            # The last state may be more than the pipe holds. `close` ends a server that stalls.
            with suppress(AttributeError):
                os.set_blocking(self._pipe.fileno(), True)
            self._unsent += _line(self._state(ended=True))
            self._flush()

    def _flush(self) -> bool:
        """False if the pipe is full."""
        while self._unsent and (written := self._pipe.write(self._unsent)):
            self._unsent = self._unsent[written:]
        return not self._unsent


def _line(content: object) -> bytes:
    return json.dumps(content, separators=(",", ":")).encode() + b"\n"


def _page(site: Site) -> str:
    return asset("live.html").format(
        site=escape(site.name),
        plan=moving_plan(site),
        style=asset("plan.css", "states.css"),
        script=asset("scene.js", "plan.js", "live.js"),
    )
