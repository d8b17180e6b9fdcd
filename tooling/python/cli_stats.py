"""Holds stats and --numbers against pyarrow and Python's json. Usage: cli_stats.py CHECK FOLDER COMMAND..."""

import json
import os
import subprocess
import sys
import uuid
from decimal import Decimal

import pyarrow as pa
import pyarrow.compute as pc

check, folder, *command = sys.argv[1:]
os.chdir(folder)

BIG = 2**63 - 1


def arrow_ipc(*args, input=None):
    return subprocess.run([*command, *args], input=input, stdout=subprocess.PIPE, check=True).stdout


def stream_of(*tables):
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, tables[0].schema) as writer:
        for table in tables:
            writer.write_table(table, 2)
    return sink.getvalue().to_pybytes()


def stats_of(*tables):
    found = json.loads(arrow_ipc("stats", "--json", "--numbers", "-", input=stream_of(*tables)))
    return found["rows"], [[column[key] for key in ["nulls", "min", "max", "mean"]] for column in found["columns"]]


def union(*members):
    return pa.UnionArray.from_sparse(pa.array([0, 1, 0], pa.int8()), list(members))


def dictionary(indices, values, ordered=False):
    return pa.DictionaryArray.from_arrays(pa.array(indices, pa.int8()), values, ordered=ordered)


def every_layout():
    cases = [
        (pa.array([BIG, None, -BIG]), [1, -BIG, BIG, 0]),
        (pa.array([0.1, 0.1, None], pa.float32()), [1, 0.1, 0.1, pa.scalar(0.1, pa.float32()).as_py()]),
        (pa.array([float("nan"), 1, 2]), [0, 1, 2, "NaN"]),
        (pa.array([Decimal("1.50"), Decimal("-2.50"), None]), [1, "-2.50", "1.50", -0.5]),
        (pa.array(["b", "\x1b[2J\x9b", None], pa.string_view()), [1, "\x1b[2J\x9b", "b", None]),
        (pa.array([0, 1, None], pa.timestamp("s", "Asia/Tokyo")), [1, "1970-01-01T00:00:00Z", "1970-01-01T00:00:01Z", None]),
        (pa.array([1, 2, None], pa.duration("ms")), [1, 1, 2, 1.5]),
        (pa.array([uuid.UUID(int=1).bytes] * 3, pa.uuid()), [0, *[str(uuid.UUID(int=1))] * 2, None]),
        (pa.ExtensionArray.from_storage(pa.bool8(), pa.array([-1, 0, None], pa.int8())), [1, False, True, 0.5]),
        (pa.array(["1", "[]", None], pa.json_()), [1, None, None, None]),
        (dictionary([0, 1, None], [5, None, 9]), [2, 5, 5, 5]),
        (dictionary([1, 0, 1], ["low", "high"], ordered=True), [0, "high", "low", None]),
        (pc.run_end_encode(pa.array([None, None, 4])), [2, 4, 4, 4]),
        (union(pa.array([1, 2, None]), pa.array(["a", None, "c"])), [2, None, None, None]),
        (pa.array([[1], None, []]), [1, None, None, None]),
        (pa.array([{"a": 1}, None, None]), [2, None, None, None]),
        (pa.array([[("k", 1)], None, []], pa.map_(pa.string(), pa.int8())), [1, None, None, None]),
        (pa.array([(1, 2, 3), None, None], pa.month_day_nano_interval()), [2, None, None, None]),
        (pa.nulls(3), [3, None, None, None]),
    ]
    table = pa.table([column for column, _ in cases], names=["same\x07"] * len(cases))
    rows, columns = stats_of(table)
    assert rows == 3
    for found, (column, expected) in zip(columns, cases, strict=True):
        assert found == expected, (column.type, found)
    assert stats_of(table.slice(0, 0)) == (0, [[0, None, None, None]] * len(cases))
    assert stats_of(table.select([]))[1] == []

    text = arrow_ipc("stats", "-", input=stream_of(table)).decode()
    assert all(part in text for part in [f"-{BIG} ", " 0.1 ", "1970-01-01T09:00:01+09:00", "3 rows, 19 columns"]), text
    assert not set(text) & set("\x07\x1b\x9b")


def replaced_dictionaries():
    tables = [pa.table({"d": dictionary(range(100), [f"{k}-{n:02}" for n in range(100)])}) for k in [3, 1, 2]]
    assert stats_of(*tables) == (300, [[0, "1-00", "3-99", None]])


def numbers_read_back():
    longs = pa.array([BIG, None, -5])
    table = pa.table(
        {
            "long": longs,
            "unsigned": pa.array([2**64 - 1, 0, None], pa.uint64()),
            "nested": pa.array([{"list": [BIG]}, None, {"list": []}]),
            "map": pa.array([[(BIG, -BIG)], None, []], pa.map_(pa.int64(), pa.int64())),
            "dictionary": longs.dictionary_encode(),
            "runs": pc.run_end_encode(longs),
            "duration": longs.cast(pa.duration("ns")),
            "interval": pa.array([(1, 2, BIG), (1, 2, 3), None], pa.month_day_nano_interval()),
            "union": union(longs, pa.array([True] * 3)),
            "text": ["1", "2", None],
        }
    )
    with open("numbers.arrows", "wb") as file:
        file.write(stream_of(table))
    lines = arrow_ipc("convert", "--numbers", "-f", "ndjson", "numbers.arrows", "-")
    assert json.loads(lines.splitlines()[0]) == {
        **dict.fromkeys(["long", "dictionary", "runs", "duration", "union"], BIG),
        "unsigned": 2**64 - 1,
        "nested": {"list": [BIG]},
        "map": [[BIG, -BIG]],
        "interval": {"months": 1, "days": 2, "nanoseconds": BIG},
        "text": "1",
    }
    assert arrow_ipc("head", "--json", "--numbers", "numbers.arrows") == lines
    assert f'""list"":[{BIG}]' in arrow_ipc("convert", "--numbers", "-f", "csv", "numbers.arrows", "-").decode()
    back = pa.ipc.open_stream(arrow_ipc("convert", "-s", "numbers.arrows", "-", "-", input=lines)).read_all()
    assert back["duration"].equals(table["duration"])
    assert back.drop_columns("duration").to_pylist() == table.drop_columns("duration").to_pylist()


globals()[check]()
