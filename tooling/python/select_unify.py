"""Writes seeded tables of many types, and what pyarrow makes of each pair that it can join."""

import decimal
import itertools
import json
import pathlib
import random
import sys

import pyarrow as pa

folder = pathlib.Path(sys.argv[1])
rng = random.Random(21)


def integers(bits, signed):
    low = -(2 ** (bits - 1)) if signed else 0
    high = low + 2**bits - 1
    # Every type that a 64-bit integer can become holds these.
    return [max(low, -(2**53)), min(high, 2**53), 0, 7]


FLOATS = [0.0, -0.0, float("nan"), float("inf"), -1.5, 2.0**100]
TEXTS = ["", "é😀", "a string that is too long for a view"]
DECIMALS = [decimal.Decimal(text) for text in ("-999.75", "0.50", "0")]
GROUPS = [
    [
        *[(pa.type_for_alias(f"int{bits}"), integers(bits, True)) for bits in (8, 16, 32, 64)],
        *[(pa.type_for_alias(f"uint{bits}"), integers(bits, False)) for bits in (8, 16, 32, 64)],
        (pa.float32(), FLOATS),
        (pa.float64(), [*FLOATS, 5e-324]),
        (pa.null(), [None]),
    ],
    [(type_, DECIMALS) for type_ in (pa.decimal128(5, 2), pa.decimal128(38, 10), pa.decimal128(30, 2), pa.decimal256(50, 4))],
    [(pa.timestamp(unit, "Europe/Oslo"), [-(10**9), 0, 10**9 + 1]) for unit in ("s", "ms", "us", "ns")],
    [(pa.duration(unit), [-(10**9), 0, 1]) for unit in ("s", "ms", "ns")],
    [(type_, [0, 86399]) for type_ in (pa.time32("s"), pa.time32("ms"), pa.time64("ns"))],
    [(type_, TEXTS) for type_ in (pa.string(), pa.large_string(), pa.binary(), pa.large_binary())],
    [(pa.dictionary(indices, pa.string()), TEXTS) for indices in (pa.int8(), pa.uint8(), pa.int32())],
    [(pa.list_(pa.int8()), [[], [1, None]]), (pa.large_list(pa.float32()), [FLOATS]), (pa.list_(pa.null()), [[None]])],
    [(pa.struct({"a": pa.int8()}), [{"a": 1}, {}]), (pa.struct({"a": pa.float64(), "b": pa.string()}), [{"a": -0.0, "b": "x"}])],
    [(pa.map_(pa.string(), type_), [[], [("k", 1), ("l", None)]]) for type_ in (pa.int8(), pa.uint32())],
]


def write(name, table):
    with pa.ipc.new_stream(folder / f"{name}.arrows", table.schema) as writer:
        writer.write_table(table)


def table_of(name, type_, values):
    """Each chunk has a dictionary of its own, and each table a column that no other has."""
    chunks = [pa.array(rng.choices([*values, None], k=rows), type_) for rows in (20, 11)]
    table = pa.table({"x": pa.chunked_array(chunks), name: range(31)})
    write(name, table)
    return table.slice(3)


cases = []
for number, group in enumerate(GROUPS):
    tables = {f"{number}-{k}": table_of(f"{number}-{k}", *member) for k, member in enumerate(group)}
    for names in itertools.combinations(tables, 2):
        write("+".join(names), pa.concat_tables([tables[name] for name in names], promote_options="permissive"))
        cases.append({"names": names, "types": " and ".join(str(tables[name]["x"].type) for name in names)})
(folder / "cases.json").write_text(json.dumps(cases))
