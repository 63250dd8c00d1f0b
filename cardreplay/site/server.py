"""A site's files, served to this computer alone."""

import mimetypes
import sys
from collections.abc import Mapping
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import unquote

from emulator.errors import InputError

LOOPBACK = "127.0.0.1"
_TYPES = mimetypes.MimeTypes()  # not the system's table, which on Windows may call .js plain text


class Server(ThreadingHTTPServer):
    """Serves `files` from memory, so that nothing else in the site's folder can be reached."""

    def __init__(self, port: int) -> None:
        super().__init__((LOOPBACK, port), _Handler)
        self.files: Mapping[str, bytes] = {}

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.server_port}/"

    def show(self, files: Mapping[str, bytes]) -> None:
        """Until Ctrl+C."""
        self.files = files
        sys.stdout.flush()
        with suppress(KeyboardInterrupt):
            self.serve_forever()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that leaves a page drops its downloads, which is no fault."""


def listening(port: int) -> Server:
    try:
        return Server(port)
    except OSError as error:
        raise InputError(f"port {port}: {error.strerror}; choose another with --port") from None


class _Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        self.wfile.write(self.do_HEAD())

    def do_HEAD(self) -> bytes:
        name = unquote(self.path.partition("?")[0]).removeprefix("/")
        name += "index.html" if name.endswith("/") or not name else ""
        if name in self.server.files:
            content = self.server.files[name]
            self.send_response(HTTPStatus.OK)
            self.send_header("Content-Type", _TYPES.guess_type(name)[0] or "text/plain")
        elif f"{name}/index.html" in self.server.files:
            content = b""
            self.send_response(HTTPStatus.FOUND)
            self.send_header("Location", f"/{name}/")
        else:
            self.send_error(HTTPStatus.NOT_FOUND)
            return b""
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        return content

    def log_message(self, format: str, *args: Any) -> None:
        pass
