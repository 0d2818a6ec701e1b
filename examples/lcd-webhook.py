#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""lcd-webhook.py [ADDRESS]: shows the body of each POST to port 8016 as a notice."""

import subprocess
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Notice(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        body = self.rfile.read(min(int(self.headers.get("Content-Length", 0)), 1000))
        self.send_response(202)
        self.send_header("Content-Length", "0")
        self.end_headers()
        subprocess.run(["lcdctl", "say"], input=body)


ThreadingHTTPServer((sys.argv[1] if sys.argv[1:] else "127.0.0.1", 8016), Notice).serve_forever()
