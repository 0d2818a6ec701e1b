#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""lcd-webhook.py [ADDRESS]: shows the body of each POST to port 8016 as a notice."""

import queue
import re
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer


class Notice(BaseHTTPRequestHandler):
    timeout = 10  # Seconds to wait for a sender that has gone quiet

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if not re.fullmatch("[0-9]{1,9}", length):
            self.send_error(400, "Send a Content-Length")
        elif waiting.full():
            self.send_error(503, "Too many notices are waiting")
        else:
            waiting.put(self.rfile.read(min(int(length), 1000)))
            self.send_response(202)
            self.send_header("Content-Length", "0")
            self.end_headers()


def show_notices() -> None:
    while True:
        subprocess.run(["lcdctl", "say"], input=waiting.get())


# One request is served at a time, and few notices may wait, so a flood cannot fill the memory.
waiting: "queue.Queue[bytes]" = queue.Queue(20)
threading.Thread(target=show_notices, daemon=True).start()
HTTPServer((sys.argv[1] if sys.argv[1:] else "127.0.0.1", 8016), Notice).serve_forever()
