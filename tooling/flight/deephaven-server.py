"""Deephaven on loopback, with a session for each call that says `authorization: Anonymous`.

It prints its port, and exits when standard input closes. Its argument is a folder for its own files.
"""

import os
import sys

from deephaven_server import Server

FOLDER = sys.argv[1]
TABLES = 50

server = Server(
    host="127.0.0.1",
    port=0,
    jvm_args=[
        "-Xmx1g",
        "-XX:TieredStopAtLevel=1",
        "-DAuthHandlers=io.deephaven.auth.AnonymousAuthenticationHandler",
        "-Ddeephaven.console.autocomplete.disabled=true",
        *(f"-Ddeephaven.{kind}Dir={FOLDER}/{kind}" for kind in ("cache", "config", "data")),
    ],
)
server.start()

# This module can be imported only once the server runs.
from deephaven import empty_table

# Deephaven serves the globals of the main module. Table k has 100 + k rows, which no other table has.
whole = empty_table(1000 * TABLES).update(["n = (int) ii", "part = (int) (ii / 1000)", "label = `row ` + ii"])
for k in range(TABLES):
    globals()[f"part{k}"] = whole.slice(1000 * k, 1000 * k + 100 + k)

print(f"listening on {server.port}", flush=True)
sys.stdin.read()
os._exit(0)
