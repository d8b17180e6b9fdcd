"""A pyarrow Flight server on loopback, for the manual, the tests and the benchmark. It prints its port.

A path names a table in memory: "weather", or one that was uploaded. A ticket is such a name, or JSON that asks for
made-up batches. A command is JSON that lists the endpoints to answer with.
"""

import argparse
import base64
import json
import os
import pathlib
import sys
import time

import pyarrow as pa
from pyarrow import flight

USERNAME, PASSWORD, TOKEN = "ada", "lovelace-1815", "token-for-ada"
WEATHER = pa.table({"city": ["Oslo", "Lima", "Pune"], "rain": [1.5, None, 0.2]})


class AnswerHeaders(flight.ServerMiddleware):
    def __init__(self, headers):
        self.headers = headers

    def sending_headers(self):
        return self.headers


class HeaderAuth(flight.ServerMiddlewareFactory):
    """Trades a password for a token and a cookie. Its refusals quote the header, as careless servers do."""

    def start_call(self, info, headers):
        given = headers.get("authorization", [""])[0]
        basic = "Basic " + base64.b64encode(f"{USERNAME}:{PASSWORD}".encode()).decode()
        if info.method == flight.FlightMethod.HANDSHAKE and given == basic:
            return AnswerHeaders({"authorization": f"Bearer {TOKEN}", "set-cookie": "session=17; Path=/"})
        if given != f"Bearer {TOKEN}":
            raise flight.FlightUnauthenticatedError(f"refused [{given}]")


class EmptyHandshake(flight.ServerAuthHandler):
    def authenticate(self, outgoing, incoming):
        pass

    def is_valid(self, token):
        return ""


class PayloadAuth(flight.ServerAuthHandler):
    """Takes the password, and gives the token, in the messages of the handshake."""

    def authenticate(self, outgoing, incoming):
        given = flight.BasicAuth.deserialize(incoming.read())
        if (given.username.decode(), given.password.decode()) != (USERNAME, PASSWORD):
            raise flight.FlightUnauthenticatedError("refused")
        outgoing.write(TOKEN)

    def is_valid(self, token):
        if token != TOKEN.encode():
            raise flight.FlightUnauthenticatedError("refused")
        return USERNAME


class HeaderLog(flight.ServerMiddlewareFactory):
    def __init__(self):
        self.by_method = {}

    def start_call(self, info, headers):
        self.by_method[info.method.name] = {name: str(values[0]) for name, values in headers.items()}


class Server(flight.FlightServerBase):
    def __init__(self, location, middleware, **options):
        self.headers = HeaderLog()
        self.tables = {"weather": WEATHER}
        self.sent = {}
        self.states = {}
        super().__init__(location, middleware={"log": self.headers, **middleware}, **options)

    def table(self, name):
        if name not in self.tables:
            raise KeyError(f"no table is named {name}")
        return self.tables[name]

    def describe(self, name):
        table = self.table(name)
        descriptor = flight.FlightDescriptor.for_path(*name.split("/"))
        return flight.FlightInfo(table.schema, descriptor, [flight.FlightEndpoint(name, [])], table.num_rows, -1)

    def list_flights(self, context, criteria):
        return [self.describe(name) for name in list(self.tables) if name.startswith(criteria.decode())]

    def get_flight_info(self, context, descriptor):
        if descriptor.path:
            return self.describe(name_of(descriptor))
        plan = json.loads(descriptor.command)
        endpoints = [flight.FlightEndpoint(part["ticket"], part.get("locations", [])) for part in plan["endpoints"]]
        return flight.FlightInfo(WEATHER.schema, descriptor, endpoints, ordered=plan.get("ordered", False))

    def get_schema(self, context, descriptor):
        return flight.SchemaResult(self.table(name_of(descriptor)).schema)

    def do_get(self, context, ticket):
        if not ticket.ticket.startswith(b"{"):
            return flight.RecordBatchStream(self.table(ticket.ticket.decode()))
        request = json.loads(ticket.ticket)
        if "compression" in request:
            options = pa.ipc.IpcWriteOptions(compression=request["compression"])
            return flight.RecordBatchStream(self.table(request["name"]), options=options)
        return flight.GeneratorStream(pa.schema({"n": pa.int64()}), self.make_up(**request))

    def make_up(self, name="", batches=1, rows=1, value=0, delay=0, error=None):
        batch = pa.record_batch({"n": pa.repeat(value, rows)})
        time.sleep(delay)
        try:
            for count in range(batches):
                self.sent[name] = count + 1
                yield batch
        except GeneratorExit:
            self.states[name] = "cancelled"
            raise
        if error:
            raise flight.FlightInternalError(error)

    def do_put(self, context, descriptor, reader, writer):
        name = name_of(descriptor)
        self.states[name] = "started"
        try:
            # Like most servers, it does not ask whether the stream ended because the call was cancelled.
            table = reader.read_all()
            table.validate()
        except Exception:
            self.states[name] = "dropped"
            raise
        self.tables[name] = table
        self.states[name] = "stored"
        writer.write(pa.py_buffer(f"{table.num_rows} rows".encode()))

    def do_exchange(self, context, descriptor, reader, writer):
        """Says "ready", answers each batch with itself and its number of rows, and says "done"."""
        name = name_of(descriptor)
        writer.write_metadata(b"ready")
        try:
            for index, chunk in enumerate(reader):
                if index == 0:
                    writer.begin(chunk.data.schema)
                writer.write_with_metadata(chunk.data, f"{chunk.data.num_rows} rows".encode())
        except Exception:
            self.states[name] = "dropped"
            raise
        self.states[name] = "echoed"
        writer.write_metadata(b"done")

    def list_actions(self, context):
        return [("report", "What was sent and stored"), ("differences", "Compares a table with a file")]

    def do_action(self, context, action):
        body = action.body.to_pybytes().decode()
        if action.type == "report":
            yield json.dumps({"sent": self.sent, "states": self.states, "headers": self.headers.by_method}).encode()
        elif action.type == "differences":
            request = json.loads(body)
            yield from differences(self.table(request["name"]), pa.ipc.open_stream(request["file"]).read_all())
        else:
            raise NotImplementedError(f"no action is named {action.type}")


def name_of(descriptor):
    return b"/".join(descriptor.path).decode()


def differences(found, expected):
    if not found.schema.equals(expected.schema, check_metadata=True):
        yield b"the schema"
    for index, field in enumerate(expected.schema):
        if found.select([index]).equals(expected.select([index])):
            continue
        # Values are the last word, since NaN does not equal itself and dictionaries may be merged.
        if repr(found.column(index).to_pylist()) != repr(expected.column(index).to_pylist()):
            yield field.name.encode()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--host", choices=["127.0.0.1", "[::1]"], default="127.0.0.1")
    parser.add_argument("--port", type=int, default=0)
    parser.add_argument("--auth", choices=["header", "payload"])
    parser.add_argument("--tls", type=pathlib.Path, help="a folder with server.pem, server.key and ca.pem")
    parser.add_argument("--mutual", action="store_true", help="ask for a client certificate")
    parser.add_argument("--tied", action="store_true", help="exit when standard input closes, so as not to outlive a test")
    args = parser.parse_args()

    options = {"middleware": {}}
    if args.auth == "header":
        options.update(middleware={"auth": HeaderAuth()}, auth_handler=EmptyHandshake())
    if args.auth == "payload":
        options.update(auth_handler=PayloadAuth())
    if args.tls:
        options.update(tls_certificates=[((args.tls / "server.pem").read_bytes(), (args.tls / "server.key").read_bytes())])
    if args.mutual:
        options.update(verify_client=True, root_certificates=(args.tls / "ca.pem").read_bytes())

    server = Server(f"{'grpc+tls' if args.tls else 'grpc'}://{args.host}:{args.port}", **options)
    print(server.port, flush=True)
    if args.tied:
        sys.stdin.read()
        os._exit(0)
    server.serve()


if __name__ == "__main__":
    main()
