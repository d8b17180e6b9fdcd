"""The pyarrow half of cast.test.mjs.

cast.py expect FOLDER   writes, for each flat type, seeded values and what pyarrow.compute.cast makes of each
cast.py judge FOLDER    validates our results in full, and compares them with pyarrow's casts of the same arrays
"""
import json
import random
import sys
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

rng = random.Random(20240131)

INTEGERS = [getattr(pa, f"{sign}int{bits}")() for sign in ("", "u") for bits in (8, 16, 32, 64)]
FLOATS = [pa.float16(), pa.float32(), pa.float64()]
DECIMALS = [pa.decimal32(7, 2), pa.decimal64(18, 0), pa.decimal128(38, 10), pa.decimal128(22, 2), pa.decimal256(76, 20)]
TEMPORALS = [
    pa.date32(), pa.date64(), pa.time32("s"), pa.time32("ms"), pa.time64("us"), pa.time64("ns"),
    *(pa.duration(unit) for unit in ("s", "ms", "ns")),
    *(pa.timestamp(unit) for unit in ("s", "ms", "us", "ns")),
    pa.timestamp("s", "America/Sao_Paulo"), pa.timestamp("us", "Asia/Kathmandu"), pa.timestamp("ns", "-03:30"),
]
TEXTS = [pa.string(), pa.large_string(), pa.string_view()]
BINARIES = [pa.binary(), pa.large_binary(), pa.binary_view(), pa.binary(3)]
TYPES = [pa.bool_(), *INTEGERS, *FLOATS, *DECIMALS, *TEMPORALS, *TEXTS, *BINARIES]

WORDS = [
    "", "abc", "é!", "a string of more than twelve bytes", "true", "FALSE", "0", "1", "-7", "+7", "300", "1.5", "-0.25",
    "1e3", "0.1", "12.345", "9007199254740993", "18446744073709551615", "-9223372036854775808", "1e400", "nan", "-inf",
    " 1", "0x10", "2024-02-29", "2023-02-29", "1950-06-01T12:30:00", "2024-01-31 12:30:00.123",
    "2024-01-31T12:30:00.123456789Z", "2024-01-31T00:00:00+05:45", "2024-01-31T00:00:00Z", "12:30:00",
]


def integers(low, high):
    """Both ends, and numbers of every size between them."""
    sized = [rng.choice((1, -1)) * rng.getrandbits(rng.randint(1, high.bit_length())) for _ in range(24)]
    round_ones = [rng.randint(-99, 99) * 10 ** rng.randint(1, 17) for _ in range(8)]
    return [n for n in [low, high, 0, 1, -1, 2, 86400000, *sized, *round_ones] if low <= n <= high]


def counts_of(kind):
    per_second = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}.get(getattr(kind, "unit", "s"))
    if pa.types.is_time(kind):
        return [*integers(0, 86400 * per_second - 1), 45000 * per_second]
    if pa.types.is_date(kind):
        return [days * (86400000 if kind == pa.date64() else 1) for days in integers(-200000, 200000)]
    if pa.types.is_duration(kind):
        return integers(-(2**63), 2**63 - 1)
    # Until 2037, where the tables of zones that pyarrow reads end.
    seconds = [rng.randint(-(2**30), 2**31 - 1) for _ in range(16)]
    midnights = [day * 86400 + shift for day in (-400, 17839, 19000) for shift in (0, 10800, -20700, 12600)]
    return [*(s * per_second for s in seconds + midnights), *(s * per_second + rng.randrange(per_second) for s in seconds)]


def values_of(kind):
    if kind == pa.bool_():
        return pa.array([True, False])
    if kind in INTEGERS:
        low = -(2 ** (kind.bit_width - 1)) if pa.types.is_signed_integer(kind) else 0
        return pa.array(integers(low, low + 2**kind.bit_width - 1), kind)
    if kind in FLOATS:
        special = [0.0, -0.0, 1.0, 0.5, 2.5, 0.1, 12.3, 255.0, 2.0**63, 1e300, 1e-40, float("nan"), float("inf")]
        drawn = [round(rng.uniform(-1, 1) * 10 ** rng.randint(0, 12), rng.randint(0, 4)) for _ in range(24)]
        return pa.array(special + drawn).cast(kind, safe=False)
    if kind in DECIMALS:
        limit = 10**kind.precision - 1
        stored = [*integers(-limit, limit), *(n * 10**kind.scale for n in (1, -3, 200))]
        return pa.array([Decimal(f"{n}e{-kind.scale}") for n in stored], kind)
    if kind in TEMPORALS:
        return pa.array(counts_of(kind), pa.int32() if kind.bit_width == 32 else pa.int64()).view(kind)
    if kind in TEXTS:
        return pa.array(WORDS, kind)
    blobs = [b"abc", "é!".encode(), b"\xff\x00\x01", b"", b"\xc3", b"more than twelve bytes, and \xff", b"x" * 200]
    return pa.array(blobs[:3] if kind == pa.binary(3) else blobs, kind)


def cast_each(values, kind):
    """Null where pyarrow refuses the value, and None where it has no such cast."""
    results = []
    for k in range(len(values)):
        try:
            results.append(pc.cast(pa.concat_arrays([values[k : k + 1]]), kind))
        except pa.ArrowNotImplementedError:
            return None
        except pa.ArrowInvalid:
            results.append(pa.nulls(1, kind))
    return pa.concat_arrays(results)


def expect(folder):
    for k, source in enumerate(TYPES):
        values = values_of(source)
        casts = {str(kind): cast_each(values, kind) for kind in TYPES}
        table = pa.table({"source": values, **{name: cast for name, cast in casts.items() if cast is not None}})
        with pa.ipc.new_stream(folder / f"flat-{k}.arrows", table.schema) as writer:
            writer.write_table(table)


def judge(folder):
    report = {"validated": 0, "compared": 0, "different": []}
    for path in sorted(folder.glob("ours-*.arrows")):
        table = pa.ipc.open_stream(path).read_all()
        table.validate(full=True)
        report["validated"] += 1
        source, ours = table.columns
        try:
            theirs = pc.cast(source, ours.type)
            theirs.validate(full=True)
            report["compared"] += 1
        except (pa.ArrowNotImplementedError, pa.ArrowInvalid, pa.ArrowTypeError):
            theirs = source
        if theirs.to_pylist() != ours.to_pylist():
            report["different"].append(f"{source.type} to {ours.type}")
    print(json.dumps(report))


{"expect": expect, "judge": judge}[sys.argv[1]](Path(sys.argv[2]))
