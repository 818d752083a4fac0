"""A bench whose PLC keeps the time."""

from collections.abc import Callable, Sequence

from rig.bench.play.plan import Plan
from rig.bench.play.player import Player
from rig.bench.play.side_tasks import SideTask
from rig.bench.plc.layout import Layout
from rig.bench.plc.player import PlcPlayer
from rig.bench.plc.rack import PlcRack
from rig.bench.wired import WiredSetup
from rig.model.bench import RackSpec
from rig.plant.barriers import Drives
from rig.ports import Rack


class PlcSetup(WiredSetup):
    def _open(self, spec: RackSpec) -> Rack:
        self.plc = PlcRack(super()._open(spec), Layout(self.bench))
        return self.plc

    def connect(self) -> None:
        super().connect()
        self.plc.speed = self.speed
        self.plc.require_program()

    @property
    def scan(self) -> int:
        return self.plc.layout.cycle

    def player(
        self,
        plan: Plan,
        drives: Drives | None,
        tasks: Sequence[SideTask],
        progress: Callable[[], None],
    ) -> Player:
        return PlcPlayer(
            self.plc, self.site, plan, self.wiring, self.clock, drives, tasks, progress
        )
