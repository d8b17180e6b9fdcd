"""Writes a file of pyarrow's to the path given, and prints how Python itself writes each of its values."""

import base64
import datetime as dt
import json
import random
import sys
import zoneinfo

import pyarrow as pa

ROWS = 500
ZONES = ["Europe/Oslo", "America/St_Johns", "Asia/Kathmandu", "Australia/Lord_Howe", "Africa/Monrovia", "-03:30"]

random.seed(1)
epoch = dt.datetime(1970, 1, 1, tzinfo=dt.timezone.utc)
# Before 1970, builds of the zone database differ.
instants = [epoch + dt.timedelta(microseconds=random.randrange(200 * 365 * 86400 * 10**6)) for _ in range(ROWS)]
instants[0] = epoch
anytime = [dt.datetime.min + (dt.datetime.max - dt.datetime.min) * random.random() for _ in range(ROWS)]


def zone_of(name):
    return dt.timezone(-dt.timedelta(hours=3, minutes=30)) if name == "-03:30" else zoneinfo.ZoneInfo(name)


def in_full(value):
    return value.isoformat(timespec="microseconds")


columns = {
    "naive": (anytime, pa.timestamp("us"), in_full),
    "date": ([value.date() for value in anytime], pa.date32(), dt.date.isoformat),
    "time": ([value.time() for value in anytime], pa.time64("us"), in_full),
    "long": ([random.randrange(-(2**63), 2**63) >> random.randrange(64) for _ in range(ROWS)], pa.int64(), str),
    "bytes": ([random.randbytes(k % 9) for k in range(ROWS)], pa.binary(), lambda value: base64.b64encode(value).decode()),
}
for zone in ZONES:
    columns[zone] = (instants, pa.timestamp("us", zone), lambda value: in_full(value).replace("+00:00", "Z"))

table = pa.table({name: pa.array(values, type) for name, (values, type, _) in columns.items()})
with pa.ipc.new_file(sys.argv[1], table.schema) as writer:
    writer.write_table(table)

rows = [{name: write(values[k]) for name, (values, _, write) in columns.items()} for k in range(ROWS)]
local = {zone: [in_full(value.astimezone(zone_of(zone))) for value in instants] for zone in ZONES}
json.dump({"rows": rows, "local": local}, sys.stdout)
