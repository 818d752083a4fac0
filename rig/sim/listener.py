"""TCP servers for the simulated devices."""

import socket
import threading
from collections.abc import Callable
from contextlib import suppress

from rig.errors import UsageError


class TakingTurns:
    """Serves one client on loopback, in the client's own thread.

    On the virtual clock the client only waits for the reply, and waking a second thread for
    each request would take longer than all the rest of a run.
    """

    def __init__(self, serve_one: Callable[[socket.socket], bool]) -> None:
        self._socket = socket.create_server(("127.0.0.1", 0))
        self.port: int = self._socket.getsockname()[1]
        self._serve_one = serve_one
        self._connection: socket.socket | None = None

    def take_turn(self) -> None:
        """Answer the request that has just been sent."""
        while not (self._connection and self._serve_one(self._connection)):
            if self._connection:
                self._connection.close()
            self._connection, _ = self._socket.accept()
            self._connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def close(self) -> None:
        for each in (self._connection, self._socket):
            if each:
                each.close()


class Listener:
    """Has a thread for each connection, and can be closed without delay."""

    def __init__(self, host: str, port: int, serve: Callable[[socket.socket], None]) -> None:
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            self._socket = socket.create_server((host, port), family=family)
        except OSError as error:
            raise UsageError(f"cannot listen on {host}:{port}: {error.strerror}") from None
        self.port: int = self._socket.getsockname()[1]
        self._serve = serve
        self._open = {self._socket}
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                connection, _ = self._socket.accept()
                self._open.add(connection)
                threading.Thread(target=self._attend, args=(connection,), daemon=True).start()

    def _attend(self, connection: socket.socket) -> None:
        with connection, suppress(OSError):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._serve(connection)
        self._open.discard(connection)

    def close(self) -> None:
        for each in list(self._open):
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
        self._socket.close()
