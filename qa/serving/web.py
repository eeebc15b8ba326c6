"""The web server. No crowd and no heavy request can take the threads that save readings."""

import re
import socket
import time
from collections.abc import Iterable
from typing import Any

from django.conf import settings
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher

from qa.serving.helper import Environ, Helper

# Each lane has threads of its own. Those of the last two wait for a helper process.
_THREADS = {"ordinary": 8, "files": 3, "printing": 1, "importing": 1}
_PRINTS = re.compile(
    r"/(draft|field-sheet|request|card|order|notice|print/pdf|workbook|registers/[^/]+)/$"
)
_IMPORTS = re.compile(r"/(import|ledger)/$")
_CARRIES_FILES = re.compile(r"/(attach|attachments|handover)\b")
_SMALL_BODY, _LARGEST_SHEET = 100 * 1024, 25 * 1024 * 1024
# Room for ten files of the largest size in one upload.
_LARGEST_REQUEST = 210 * 1024 * 1024
# Each open connection slows every request a little, and Windows cannot watch more than 512.
_MOST_IDLE, _MOST_OPEN = 100, 450


def lane_of(method: str, path: str, size: int) -> str:
    if _PRINTS.search(path) and size <= _SMALL_BODY:
        return "printing"
    if method == "POST" and _IMPORTS.search(path) and size <= _LARGEST_SHEET:
        return "importing"
    return "files" if size > _SMALL_BODY or _CARRIES_FILES.search(path) else "ordinary"


def _dropped(body: Iterable[bytes]) -> Iterable[bytes]:
    """Django and waitress each leave this to the other.

    A body after HEAD would be read as the answer to the connection's next request.
    """
    if close := getattr(body, "close", None):
        close()
    return []


class _Lanes:
    """Stands in for waitress's one pool of threads."""

    def __init__(self) -> None:
        self._pools = {lane: ThreadedTaskDispatcher() for lane in _THREADS}
        for lane, pool in self._pools.items():
            pool.set_thread_count(_THREADS[lane])

    def add_task(self, channel: Any) -> None:
        request = channel.requests[0]
        method, path = ("", "") if request.error else (request.command, request.path)
        self._pools[lane_of(method, path, request.content_length)].add_task(channel)

    def shutdown(self) -> None:
        for lane, pool in self._pools.items():
            pool.shutdown(timeout=5 if lane == "ordinary" else 1)


class Server(TcpWSGIServer):  # type: ignore[misc]
    def __init__(self, application: Any, listener: socket.socket) -> None:
        helpers = {"printing": Helper(), "importing": Helper()}

        def by_lane(environ: Environ, start_response: Any) -> Iterable[bytes]:
            size = int(environ.get("CONTENT_LENGTH") or 0)
            lane = lane_of(environ["REQUEST_METHOD"], environ["PATH_INFO"], size)
            body = helpers.get(lane, application)(environ, start_response)
            return _dropped(body) if environ["REQUEST_METHOD"] == "HEAD" else body

        lanes: Any = _Lanes()
        super().__init__(
            by_lane,
            _sock=listener,
            sockinfo=(listener.family, listener.type, listener.proto, listener.getsockname()),
            bind_socket=False,
            dispatcher=lanes,
            ident="SiteQA",
            connection_limit=_MOST_OPEN,
            asyncore_use_poll=True,
            channel_request_lookahead=1,  # so that a request whose sender has left is not run
            max_request_body_size=_LARGEST_REQUEST,
            # X-Forwarded-Proto and -For are read, and only behind a declared HTTPS address.
            clear_untrusted_proxy_headers=not settings.SESSION_COOKIE_SECURE,
        )

    def handle_accept(self) -> None:
        """A newcomer takes the place of the quietest connection. A browser just opens another."""
        channels: list[Any] = list(self.active_channels.values())
        idle = [c for c in channels if not (c.requests or c.total_outbufs_len or c.will_close)]
        if len(idle) >= _MOST_IDLE:
            # An upload that has begun goes last. The clock may have been set back.
            now = time.time()
            max(idle, key=lambda c: (not c.request, abs(now - c.last_activity))).will_close = True
        super().handle_accept()
