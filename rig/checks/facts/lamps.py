"""What the lamps and the rail-facing signals showed."""

from rig.checks.facts.signals import Part
from rig.errors import NotApplicable
from rig.model.parts import RailSignal
from rig.model.signals import intact
from rig.trace.timeline import ALWAYS, Timeline, any_of


class Lamps(Part):
    def lit(self, lamp: str) -> Timeline:
        """Driven, and whole."""
        signals = self._signals
        if lamp not in self._site.lamps:
            return signals.level(lamp)
        return signals.remembered(
            ("lit", lamp), lambda: signals.level(lamp) & signals.known(intact(lamp))
        )

    def flashing(self, lamp: str) -> Timeline:
        """Driven both on and off within the last reaction time plus flash period."""

        def both() -> Timeline:
            driven, gap = self._signals.level(lamp), self._limits.lamp_reaction
            return driven.lately(gap) & (ALWAYS if self.is_steady(lamp) else (~driven).lately(gap))

        return self._signals.remembered(("flashing", lamp), both)

    def watched(self, lamp: str) -> Timeline:
        """Driven, and in use for the reaction time yet, so that a break in it can be noticed.

        A white lamp is taken out of use by the very fault.
        """
        driven = self._signals.level(lamp)
        if lamp in self._site.whites:
            return driven
        return driven & ~(~self.first_to_last_flash(driven)).soon(self._limits.reaction)

    def first_to_last_flash(self, flashes: Timeline) -> Timeline:
        return flashes.lately(self._limits.dark_phase) & flashes.soon(self._limits.dark_phase)

    def is_steady(self, lamp: str) -> bool:
        """A flasher outside the controller makes it flash, for as long as its terminal says so."""
        return self._site.terminal(lamp) in self._site.harness.steady

    def require_flashes(self, lamp: str) -> None:
        if self.is_steady(lamp):
            raise NotApplicable("the harness has a flasher outside the controller")

    def between_flashes(self, lamp: str) -> Timeline:
        """Lit, or perhaps only in a dark phase."""
        return self.lit(lamp).around(0 if self.is_steady(lamp) else self._limits.dark_phase)

    def yellow(self, signal: RailSignal) -> Timeline:
        return any_of(map(self._signals.level, signal.yellows))

    def showing_secured(self, signal: RailSignal) -> Timeline:
        """The aspect, which may begin and end in a dark phase of the white lamp."""
        signals = self._signals

        def aspect() -> Timeline:
            if signal.white:
                return self.between_flashes(signal.white) & ~self.yellow(signal)
            # Darkness is an aspect only in a signal that could have been lit.
            whole = any_of(signals.known(intact(lamp)) for lamp in signal.yellows)
            off = signals.known("b1.cut_out").lately(self._limits.lamp_reaction) | signals.unpowered
            return ~self.yellow(signal) & whole & signals.ready & ~off.widest()

        return signals.remembered(("aspect", signal.name), aspect)

    def showing(self, indication: str) -> Timeline:
        """A lamp that means secured is lit, a contact is made, or a disorder signal is dark."""
        for signal in self._site.rail_signals:
            if signal.name == indication:
                return self.showing_secured(signal)
        return self.lit(indication)

    def flashes(self, indication: str) -> bool:
        return indication.endswith((".white", ".lamp")) and not self.is_steady(indication)
