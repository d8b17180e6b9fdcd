"""Prints the row count and the sum of an IPC file's column `n`, as pyarrow and then as polars reads it."""

import sys

import polars as pl
import pyarrow as pa
import pyarrow.compute as pc

column = pa.ipc.open_file(sys.argv[1]).read_all()["n"]
print(len(column), int(pc.sum(column).as_py()))
del column
series = pl.read_ipc(sys.argv[1])["n"]
print(len(series), int(series.sum()))
