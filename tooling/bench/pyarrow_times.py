"""Prints pyarrow's median times in ms, on one thread, to read and to write the flights with LZ4."""

import json
import pathlib
import statistics
import sys
import timeit

import pyarrow as pa

cache = pathlib.Path(sys.argv[1])
table = pa.ipc.open_stream((cache / "flights.arrows").read_bytes()).read_all()


def write():
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema, options=pa.ipc.IpcWriteOptions(compression="lz4", use_threads=False)) as writer:
        writer.write(table)
    return sink.getvalue()


def read():
    pa.ipc.open_stream(compressed, options=pa.ipc.IpcReadOptions(use_threads=False)).read_all()


compressed = write()
(cache / "flights-pyarrow.arrows").write_bytes(compressed)
print(json.dumps([statistics.median(timeit.repeat(run, number=1, repeat=15)) * 1000 for run in (read, write)]))
