"""The page on this computer. It answers only its own page, on the loopback address, and serves only its own files."""

from __future__ import annotations

import errno
import os
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import TCPServer
from typing import Any

from arma_theory import limits
from arma_theory.errors import ARMATheoryError
from arma_theory.web.files import page_files
from arma_theory.web.workers import Workers

_LOOPBACK, _USUAL_PORT = "127.0.0.1", 8000
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_HEADERS = {"X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY", "Cache-Control": "no-cache"}


class Server(ThreadingHTTPServer):
    """Serves the page at its ``address``: on a port that is given, or else the usual one or any that is free."""

    workers: Workers | None = None
    allow_reuse_address = os.name != "nt"  # there it would let two servers share a port

    def __init__(self, port: int | None = None) -> None:
        if port is not None and not 0 <= port <= 65535:
            raise ARMATheoryError(f"A port is a number from 0 to 65535, not {port}.")
        self.files = page_files()
        try:
            try:
                super().__init__((_LOOPBACK, _USUAL_PORT if port is None else port), _Handler)
            except OSError:
                if port is not None:
                    raise
                super().__init__((_LOOPBACK, 0), _Handler)
        except OSError as error:
            cause = "another program has it" if error.errno == errno.EADDRINUSE else error.strerror
            raise ARMATheoryError(f"Cannot use the port {port}: {cause}. Choose another, or leave it out.") from None
        self.port = self.server_address[1]
        self.address = f"http://{_LOOPBACK}:{self.port}/"
        self.hosts = {f"{name}:{self.port}".removesuffix(":80") for name in (_LOOPBACK, "localhost")}
        self.workers = Workers()

    def server_bind(self) -> None:
        """Bind without looking up this computer's name, which can take seconds."""
        TCPServer.server_bind(self)

    def server_close(self) -> None:
        super().server_close()
        if self.workers:
            self.workers.close()


class _Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = 30
    disable_nagle_algorithm = True

    def _send(self, content: bytes, kind: str, status: HTTPStatus = HTTPStatus.OK) -> None:
        with suppress(OSError):
            self.send_response(status)
            for name, value in {
                "Content-Type": f"{kind}; charset=utf-8",
                "Content-Length": len(content),
                **_HEADERS,
            }.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(content)

    def _refuse(self, status: HTTPStatus, cause: str) -> None:
        self._send(cause.encode(), "text/plain", status)

    def _is_foreign(self) -> bool:
        """Refuse another site's page, which shows in the Origin; or in the Host, if its name was pointed here."""
        hosts, origins = self.headers.get_all("Host", []), self.headers.get_all("Origin", [])
        if len(hosts) == 1 and hosts[0].lower() in self.server.hosts and origins in ([], [f"http://{hosts[0]}"]):
            return False
        self._refuse(HTTPStatus.FORBIDDEN, f"This server answers only its own page, at {self.server.address}")
        return True

    def do_GET(self) -> None:
        if self._is_foreign():
            return
        name = self.path.partition("?")[0].removeprefix("/") or "index.html"
        if name in self.server.files:
            self._send(self.server.files[name], _TYPES[name.rpartition(".")[2]])
        else:
            self._refuse(HTTPStatus.NOT_FOUND, "There is no such file.")

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if self._is_foreign():
            return
        if self.path != "/answer":
            self._refuse(HTTPStatus.NOT_FOUND, "Requests go to /answer.")
        elif not (length.isascii() and length.isdigit()):
            self._refuse(HTTPStatus.LENGTH_REQUIRED, "A request must say how long it is.")
        elif len(length) > 9 or int(length) > limits.REQUEST_BYTES:
            self._refuse(
                HTTPStatus.REQUEST_ENTITY_TOO_LARGE, f"A request may have at most {limits.REQUEST_BYTES:,} bytes."
            )
        elif self.headers.get_content_type() != "application/json":
            self._refuse(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "A request is JSON.")
        elif self.server.workers:
            message = self.rfile.read(int(length)).decode(errors="replace")
            self._send(self.server.workers.answer(message).encode(), "application/json")

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the terminal quiet."""
