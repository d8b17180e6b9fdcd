"""Writes Feather V1 files into a folder, each beside an IPC file of what pyarrow reads from it."""

import pathlib
import sys
import warnings

import pyarrow as pa
from pyarrow import feather

warnings.simplefilter("ignore", DeprecationWarning)

INTEGERS = [pa.int8(), pa.int16(), pa.int32(), pa.int64(), pa.uint8(), pa.uint16(), pa.uint32(), pa.uint64()]
TEMPORALS = [pa.date32(), pa.time32("s"), pa.time32("ms"), pa.timestamp("ns", "Europe/Oslo")]
TEMPORALS += [pa.timestamp(unit) for unit in ("s", "ms", "us", "ns")]
STRINGS = [pa.utf8(), pa.large_utf8(), pa.binary(), pa.large_binary()]


def make_table(numbers):
    def each(convert):
        return [None if number is None else convert(number) for number in numbers]

    columns = [pa.array(numbers, kind) for kind in INTEGERS + TEMPORALS]
    columns += [pa.array(each(lambda n: n / 3), kind) for kind in (pa.float32(), pa.float64())]
    columns += [pa.array(each(lambda n: "é" * (n % 7)), kind) for kind in STRINGS]
    columns.append(pa.array(each(lambda n: n % 3 == 0), pa.bool_()))
    levels = [pa.array(["a", "bb", None]), pa.array([1.5, 2.5, 3.5]), pa.array(["x", "y", ""], pa.large_utf8())]
    for index, level, ordered in zip(INTEGERS, levels, (False, True, False)):
        columns.append(pa.DictionaryArray.from_arrays(pa.array(each(lambda n: n % 3), index), level, ordered=ordered))
    return pa.table(columns, names=[str(column.type) for column in columns])


some_null = make_table([None if n % 5 == 1 else n for n in range(100)])
tables = {
    "no-nulls": make_table(list(range(67))),
    "some-null": some_null,
    "all-null": make_table([None] * 9),
    "sliced": some_null.slice(3, 50),
    "no-rows": make_table([]),
}
folder = pathlib.Path(sys.argv[1])
for name, table in tables.items():
    feather.write_feather(table, folder / f"{name}.feather", version=1)
    read = feather.read_table(folder / f"{name}.feather")
    with pa.ipc.new_file(folder / f"{name}.arrow", read.schema) as writer:
        writer.write_table(read)
