"""The unit under test as the record identifies it, and the flashing of its firmware."""

from importlib.metadata import version
from pathlib import Path

from rig.bench.flash import Flasher, just_wait
from rig.bench.station import Station
from rig.errors import BenchError, UsageError
from rig.files.document import Document
from rig.model.bench import Bench
from rig.plugin.options import Options
from rig.record import provenance
from rig.record.checksums import digest
from rig.record.model import Flashing


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


class Unit:
    def __init__(
        self, bench: Bench, options: Options, flashes: bool, plan: Document | None = None
    ) -> None:
        self._options = options
        self.inputs = provenance.inputs(bench) | ({"plan": provenance.whole(plan)} if plan else {})
        self.firmware_files: dict[str, str] = {}
        self.flashing: Flashing | None = None
        self.failure: str | None = None
        """Why no case can be played."""
        self._watched: dict[str, tuple[Path, tuple[int, ...]]] = {}
        self._played = False
        self._rebuilt: str | None = None
        if options.image is not None and not bench.file.flash:
            raise UsageError(f"--image needs a bench with 'flash', and '{bench.name}' has none")
        self._flasher = Flasher(bench, options.image) if bench.file.flash and flashes else None
        if flasher := self._flasher:
            image = flasher.image
            self.flashing = Flashing(
                command=flasher.command, image=image.name, sha256=digest(image)
            )

    def identify_firmware(self) -> None:
        paths = provenance.firmware_paths(self._options.firmware)
        self._watched = {word: (path, _stamp(path)) for word, path in paths.items()}
        self.firmware_files = provenance.firmware_files(self._options.firmware)

    def changed(self) -> str | None:
        """After each case: why it may have met another firmware than the record names."""
        first, self._played = not self._played, True
        for word, (path, was) in list(self._watched.items()):
            if (now := _stamp(path)) == was:
                continue
            self._watched[word] = path, now
            if now and digest(path) == self.firmware_files[word]:
                continue
            if first and provenance.follows_an_option(self._options.firmware, word):
                del self._watched[word]  # the firmware writes it, as it would a log
            else:
                self.failure = self._rebuilt = f"{word} changed during the run"
        return self._rebuilt

    def fingerprints(self) -> dict[str, str]:
        options = self._options
        found = {f"the {role} file": each.sha256 for role, each in self.inputs.items()}
        found["the rig's version"] = version("crossing-rig")
        found["the rack's address"] = str(options.rack)
        found["the firmware command"] = f"{options.firmware} {options.defect}"
        if self.firmware_files:
            found["the firmware"] = " ".join(self.firmware_files.values())
        if self.flashing:
            found["the firmware image"] = self.flashing.sha256
        if options.plan not in (None, "type", "endurance") and "plan" not in self.inputs:
            found["the plan"] = str(options.plan)
        given = options.identification
        return found | {
            "the serial number": str(given.serial),
            "the firmware version": str(given.firmware_version),
        }

    def flash(self, station: Station | None) -> None:
        """Once. A wired controller is flashed with its bench locked and its power on."""
        flasher, self._flasher = self._flasher, None
        if not flasher or not self.flashing:
            return
        try:
            if station:
                station.connect()
                station.setup.start()
            done = flasher.run(station.setup.feed_until if station else just_wait)
            self.flashing.status, self.flashing.output = done.status, done.output
            if station:
                station.make_safe()
            cause = done.failure
        except BenchError as error:
            cause = str(error)
        self.failure = cause and f"flashing the firmware failed: {cause}"
