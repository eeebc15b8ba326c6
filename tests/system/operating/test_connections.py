"""What the web server leaves on a kept connection."""

import socket
from urllib.parse import urlsplit

from tests.support.processes import serving


def test_head_leaves_no_body_for_the_next_request_to_read(tmp_path):
    """A long form asks with HEAD whether there is a signal, and is then sent at once."""
    asked = "{} /login/ HTTP/1.1\r\nHost: localhost\r\nConnection: {}\r\n\r\n"
    with serving(tmp_path) as server:
        address = urlsplit(server.url)
        with socket.create_connection((address.hostname, address.port), timeout=60) as line:
            line.sendall(
                (asked.format("HEAD", "keep-alive") + asked.format("GET", "close")).encode()
            )
            first, second, page = line.makefile("rb").read().split(b"\r\n\r\n", 2)
    assert [answer[:15] for answer in (first, second)] == [b"HTTP/1.1 200 OK"] * 2
    assert page.startswith(b"<!doctype html>")
