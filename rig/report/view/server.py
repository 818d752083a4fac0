"""The live page's server: a program of its own, so that no browser can take time from the scan.

It answers with its port, or with why it has none. Then it reads the page as one line of JSON,
and after that one state to a line. It ends with its input, which also ends if the rig is killed.
"""

import json
import os
import signal
import sys
import threading
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from typing import ClassVar

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; "
    "connect-src 'self'; frame-ancestors 'none'"
)
_LINGER_S = 0.6
"""For a page that is open to be given the last state."""


class _Server(ThreadingTCPServer):
    daemon_threads = True
    allow_reuse_address = os.name == "posix"  # on Windows it would share a port that is taken
    page = state = b""
    ended = threading.Event()
    waiters: ClassVar[list[threading.Thread]] = []


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 10

    def do_GET(self) -> None:
        # Another name means that a foreign site has pointed its own at this machine.
        if self.headers.get("Host", "").partition(":")[0] not in ("127.0.0.1", "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif self.path == "/":
            self._answer("text/html; charset=utf-8", self.server.page)
        elif self.path == "/state":
            self._answer("application/json", self.server.state)
        elif self.path == "/end":
            self._await_the_end()
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def _await_the_end(self) -> None:
        """A browser lets a hidden page ask seldom, so the last state is held ready for it."""
        self.server.waiters.append(threading.current_thread())
        self.server.ended.wait()
        self._answer("application/json", self.server.state)

    def _answer(self, kind: str, body: bytes) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "no-store")
        self.send_header("Content-Security-Policy", _POLICY)
        self.send_header("X-Content-Type-Options", "nosniff")
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_: object) -> None:
        pass


def _serve(port: int) -> None:
    # Ctrl-C reaches this process too, but the rig has a safe state to see to before it ends.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        server = _Server(("127.0.0.1", port), _Handler)
    except (OSError, OverflowError) as error:
        print(getattr(error, "strerror", "a port is from 0 to 65535"))
        return
    print(server.server_address[1], flush=True)
    lines = sys.stdin.buffer
    server.page, server.state = json.loads(lines.readline()).encode(), lines.readline()
    threading.Thread(target=server.serve_forever, daemon=True).start()
    for line in lines:
        if line.endswith(b"\n"):
            server.state = line
    server.ended.set()
    for waiter in server.waiters:
        waiter.join(_LINGER_S)


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
