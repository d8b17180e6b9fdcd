"""Writes seeded tables, and the rows that pyarrow.compute takes, filters and sorts from each."""

import decimal
import json
import pathlib
import random
import sys

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

folder = pathlib.Path(sys.argv[1])
rng = random.Random(20)
CHUNK_ROWS = [700, 0, 37, 1500]


def integers(bits, signed):
    low = -(2 ** (bits - 1)) if signed else 0
    high = low + 2**bits - 1
    return lambda: rng.choice([low, high, rng.randint(low, high), rng.randint(max(low, -5), 5)])


def floats():
    special = rng.choice([0.0, -0.0, float("nan"), float("inf"), float("-inf"), 5e-324, 1 + 2**-52, -1 - 2**-52, -1.0])
    return rng.choice([special, rng.gauss(0, 1), rng.gauss(0, 1000)])


def decimals(digits):
    return lambda: decimal.Decimal(f"{rng.randint(-(10**digits) + 1, 10**digits - 1) // 10 ** rng.randrange(digits)}e-2")


def texts():
    prefix = rng.choice(["", "", "https://example.org/a/long/common/prefix/"])
    return prefix + "".join(rng.choices("\0abé\uffff😀", k=rng.randrange(5)))


def blobs():
    return bytes(rng.choices([0, 1, 127, 128, 255], k=rng.choice([0, 1, 3, 4, 5, 14])))


def nullable(make):
    return None if rng.random() < 0.15 else make()


int32s, int64s = integers(32, True), integers(64, True)
# Each case has a type and a maker of values. pyarrow sorts these itself.
SORTED = [
    (pa.bool_(), lambda: rng.random() < 0.5),
    *[(pa.type_for_alias(f"int{bits}"), integers(bits, True)) for bits in (8, 16, 32, 64)],
    *[(pa.type_for_alias(f"uint{bits}"), integers(bits, False)) for bits in (8, 16, 32, 64)],
    (pa.float32(), floats),
    (pa.float64(), floats),
    (pa.decimal128(38, 2), decimals(38)),
    (pa.decimal256(76, 2), decimals(76)),
    (pa.date32(), int32s),
    (pa.date64(), lambda: rng.randint(-9999, 9999) * 86400000),
    (pa.time32("s"), lambda: rng.randrange(86400)),
    (pa.time64("ns"), lambda: rng.randrange(86400 * 10**9)),
    (pa.timestamp("ns", "UTC"), int64s),
    (pa.duration("us"), int64s),
    (pa.string(), texts),
    (pa.large_string(), texts),
    (pa.binary(), blobs),
    (pa.large_binary(), blobs),
    (pa.binary(5), lambda: bytes(rng.choices([0, 128, 255], k=5))),
]
# It lacks a kernel for these, so it works on the same values in the plainer type that comes last.
BY_STAND_IN = [
    (pa.float16(), lambda: float(np.float16(floats())), pa.float64()),
    (pa.decimal32(9, 2), decimals(9), pa.decimal128(38, 2)),
    (pa.decimal64(18, 2), decimals(18), pa.decimal128(38, 2)),
    (pa.string_view(), texts, pa.string()),
    (pa.binary_view(), blobs, pa.binary()),
    (pa.dictionary(pa.int16(), pa.string()), texts, pa.string()),
    (pa.run_end_encoded(pa.int32(), pa.int64()), lambda: rng.randrange(3), pa.int64()),
]
# It has no order for these, or another than ours.
ONLY_SELECTED = [
    (pa.list_(pa.string()), lambda: [nullable(texts) for _ in range(rng.randrange(4))]),
    (pa.large_list_view(pa.int32()), lambda: [nullable(int32s) for _ in range(rng.randrange(4))]),
    (pa.list_(pa.int64(), 2), lambda: [nullable(int64s), int64s()]),
    (pa.map_(pa.string(), pa.int32()), lambda: [(texts(), nullable(int32s)) for _ in range(rng.randrange(3))]),
    (pa.struct({"a": pa.int32(), "b": pa.string()}), lambda: {"a": nullable(int32s), "b": nullable(texts)}),
    (pa.month_day_nano_interval(), lambda: (int32s(), int32s(), int64s())),
]


def write(name, table):
    with pa.ipc.new_stream(folder / name, table.schema) as writer:
        writer.write_table(table)


def array_of(values, type_):
    return pa.array(values, pa.float64()).cast(type_) if type_ == pa.float16() else pa.array(values, type_)


def orders(table):
    found = []
    for names in (["x"], ["x", "group"], ["group", "x"]):
        for descending in (False, True):
            for nulls, placement in (("last", "at_end"), ("first", "at_start")):
                keys = [{"column": name, "descending": descending and name == "x", "nulls": nulls} for name in names]
                theirs = [(key["column"], "descending" if key["descending"] else "ascending", placement) for key in keys]
                found.append({"keys": keys, "indices": pc.sort_indices(table, sort_keys=theirs).to_pylist()})
    return found


def write_case(number, type_, make, stand_in, is_sorted):
    chunks = [[nullable(make) for _ in range(rows)] for rows in CHUNK_ROWS]
    groups = pa.chunked_array([[nullable(lambda: rng.randrange(4)) for _ in chunk] for chunk in chunks], pa.int8())
    table = pa.table({"x": pa.chunked_array([array_of(chunk, type_) for chunk in chunks]), "group": groups})
    plain = pa.table({"x": pa.chunked_array(chunks, stand_in), "group": groups}).slice(3)
    indices = rng.choices(range(plain.num_rows), k=1000)
    mask = [nullable(lambda: rng.random() < 0.5) for _ in range(plain.num_rows)]
    write(f"{number}.arrows", table)
    write(f"{number}-taken.arrows", plain.take(indices))
    write(f"{number}-filtered.arrows", plain.filter(pa.array(mask)))
    return {"number": number, "type": str(type_), "indices": indices, "mask": mask, "orders": orders(plain) if is_sorted else []}


cases = [
    *[dict(type_=type_, make=make, stand_in=type_, is_sorted=True) for type_, make in SORTED],
    *[dict(type_=type_, make=make, stand_in=plain, is_sorted=True) for type_, make, plain in BY_STAND_IN],
    *[dict(type_=type_, make=make, stand_in=type_, is_sorted=False) for type_, make in ONLY_SELECTED],
]
(folder / "cases.json").write_text(json.dumps([write_case(number, **case) for number, case in enumerate(cases)]))
