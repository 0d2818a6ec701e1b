#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""lcd-webhook.py [ADDRESS]: shows the body of each POST to port 8016 as a notice."""

import re
import subprocess
import sys
from http.server import BaseHTTPRequestHandler, HTTPServer


class Notice(BaseHTTPRequestHandler):
    timeout = 10  # Seconds to wait for a sender that has gone quiet

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if not re.fullmatch("[0-9]{1,3}", length):
            self.send_error(400, "Send a Content-Length of at most 999 bytes")
            return

        body = self.rfile.read(int(length))
        self.send_response(202)
        self.send_header("Content-Length", "0")
        self.end_headers()
        subprocess.run(["lcdctl", "say"], input=body)


# This serves one request at a time, so a flood of them cannot fill the memory.
HTTPServer((sys.argv[1] if sys.argv[1:] else "127.0.0.1", 8016), Notice).serve_forever()
