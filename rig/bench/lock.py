"""One run at a time on a rack. The system frees the lock when its owner dies."""

import hashlib
import socket
import tempfile
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from rig.errors import BenchBusy
from rig.model.bench import Bench, RackSpec


class BenchLock:
    """It is keyed by address, so two bench files for one rack also exclude each other."""

    def __init__(self, bench: Bench) -> None:
        self._racks = {_key(spec): spec for spec in bench.racks}
        self._held: dict[str, FileLock] = {}

    def acquire(self) -> None:
        for key in sorted(self._racks.keys() - self._held.keys()):
            name = f"crossing-rig-{hashlib.sha256(key.encode()).hexdigest()[:16]}.lock"
            lock = FileLock(Path(tempfile.gettempdir()) / name, mode=0o666, thread_local=False)
            try:
                lock.acquire(timeout=0)
            except (Timeout, PermissionError):
                self.release()
                raise BenchBusy(f"{self._racks[key]} is locked: another run is using it") from None
            self._held[key] = lock

    def release(self) -> None:
        while self._held:
            self._held.popitem()[1].release()


def _key(spec: RackSpec) -> str:
    if spec.link == "rtu":
        return str(Path(spec.entry.address).resolve())
    host, port = spec.host_and_port
    with suppress(OSError, UnicodeError):
        host = socket.gethostbyname(host)
    return f"{host}:{port}"
