"""Barrier drives: they follow the controller's motor commands and make the end contacts."""

from collections.abc import Container, Iterable

from rig.model.parts import Barrier
from rig.model.site import Site
from rig.plant.bounce import Contact, bounces_of
from rig.scenario.events import DisplacedBarrier, Event, SlowBarrier, StuckBarrier
from rig.units import FOREVER, seconds

_BarrierFault = SlowBarrier | StuckBarrier | DisplacedBarrier


class _Drive:
    def __init__(self, barrier: Barrier, travel: int, bounce: int) -> None:
        self.ends = {barrier.up: Contact(True, bounce), barrier.down: Contact(False, bounce)}
        self.propped_until = 0
        self.barrier = barrier
        self.faults: list[_BarrierFault] = []
        self._usual_travel = self._travel = travel
        self._lowered = 0
        """The time that it takes to come here from upright."""
        self._moving = 0
        self._since = 0
        self._displaced = False
        self.contacts: dict[str, bool] = {}
        self.next_change = FOREVER

    def update(self, now: int, command: int) -> None:
        lowered = min(max(self._lowered + self._moving * (now - self._since), 0), self._travel)
        present = [fault for fault in self.faults if fault.at <= now < fault.ends]
        slow = (int(fault.travel) for fault in present if isinstance(fault, SlowBarrier))
        travel = max(slow, default=self._usual_travel)
        self._lowered, self._travel, self._since = lowered * travel // self._travel, travel, now
        self._displaced = any(isinstance(fault, DisplacedBarrier) for fault in present)
        left = travel - self._lowered if command > 0 else self._lowered
        stuck = any(isinstance(fault, StuckBarrier) for fault in present)
        propped = now < self.propped_until and not self._lowered
        self._moving = command if left and not (stuck or propped) else 0
        changes = [int(t) for fault in self.faults for t in (fault.at, fault.ends) if t > now]
        changes += [self.propped_until] if propped and command > 0 else []
        settled = not self._moving and not self._displaced
        self.contacts = {
            name: contact.reads(now, settled and self._lowered == position)
            for (name, contact), position in zip(self.ends.items(), (0, travel), strict=True)
        }
        changes += [edge for each in self.ends.values() for edge in each.edges if edge > now]
        self.next_change = min([now + left if self._moving else FOREVER, *changes])

    def restart(self, propped_until: int) -> None:
        self._since, self.propped_until = 0, propped_until
        for contact in self.ends.values():
            contact.edges = []

    def way(self, high: Container[str]) -> int:
        """1 is down. Told both ways at once, a motor stands."""
        barrier = self.barrier
        if barrier.by_gravity:
            return -1 if barrier.hold in high else 1
        return (barrier.lower in high) - (barrier.raise_ in high)


class Drives:
    """Positions carry over from one scenario to the next, as they do on a real bench.

    New ones stay upright while the controller starts, whatever it says. One that hangs on a magnet
    would otherwise fall, and no scenario could begin at rest.
    """

    def __init__(self, site: Site) -> None:
        self._drives = [
            _Drive(each, int(seconds(s)), int(site.limits.bounce))
            for each, s in site.drives.items()
        ]
        self._commands = [0] * len(self._drives)
        self._now = 0
        self._start_up = int(site.limits.ready + site.limits.reaction)
        self._is_new = True
        self.next_change = FOREVER

    def prop(self, now: int) -> None:
        """A controller is starting."""
        for drive in self._drives:
            drive.propped_until = now + self._start_up

    def begin(self, events: Iterable[Event] = ()) -> dict[str, bool]:
        """Start the time of a new scenario, and give the contacts as they stand."""
        self.advance(self._now)
        for drive in self._drives:
            drive.restart(self._start_up if self._is_new else 0)
        self._is_new = False
        self.follow(events)
        return self.advance(0)

    def follow(self, events: Iterable[Event]) -> None:
        events = list(events)
        faults = [event for event in events if isinstance(event, _BarrierFault)]
        for drive in self._drives:
            drive.faults = [f for f in faults if f.terminal(f.barrier.name) == drive.barrier.name]
            for name, contact in drive.ends.items():
                contact.bounces = bounces_of(name, events)
        self.next_change = self._now

    def command(self, now: int, high: Container[str]) -> None:
        """The contacts follow a microsecond later, so that what caused the command has lasted."""
        self._commands = [drive.way(high) for drive in self._drives]
        self.advance(now)
        self.next_change = now + 1

    def advance(self, now: int) -> dict[str, bool]:
        contacts: dict[str, bool] = {}
        for drive, command in zip(self._drives, self._commands, strict=True):
            drive.update(now, command)
            contacts |= drive.contacts
        self._now = now
        self.next_change = min((drive.next_change for drive in self._drives), default=FOREVER)
        return contacts
