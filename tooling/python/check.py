"""Reads the files that a manifest lists, and prints what went wrong with each as JSON."""

import json
import pathlib
import sys

import duckdb
import lz4.frame
import pandas as pd
import polars as pl
import pyarrow as pa
from plain import plain_table, read


def check(path, values=None, like=None, start=0, frame=None, readers=()):
    path = pathlib.Path(path)
    if frame:
        assert lz4.frame.decompress(path.read_bytes()) == pathlib.Path(frame).read_bytes()
        return
    table = read(path)
    table.validate(full=True)
    if values is not None:
        assert plain_table(table) == values, f"pyarrow read {plain_table(table)}"
    if like:
        original = read(pathlib.Path(like)).slice(int(start))
        assert table.schema.equals(original.schema, check_metadata=True), "the schemas differ"
        assert table.equals(original) or plain_table(table) == plain_table(original), "the values differ"
    if "inner stream" in readers:
        inner = pa.ipc.open_stream(path.read_bytes()[8:]).read_all()
        inner.validate(full=True)
        assert values is None or plain_table(inner) == values, f"after the magic, pyarrow read {plain_table(inner)}"
    if "pandas" in readers:
        pd.testing.assert_frame_equal(pd.read_feather(path), pd.read_feather(like))
    if "polars" in readers:
        found = (pl.read_ipc if path.read_bytes()[:6] == b"ARROW1" else pl.read_ipc_stream)(path)
        assert found.equals(pl.from_arrow(table)), "polars read other values"
    if "duckdb" in readers:
        assert plain_table(duckdb.from_arrow(table).to_arrow_table()) == plain_table(table), "DuckDB read other values"


failures = []
# JavaScript writes large floats with no point.
entries = json.loads(pathlib.Path(sys.argv[1]).read_text(), parse_int=float)
for entry in entries:
    label = entry.pop("label")
    try:
        check(**entry)
    except BaseException as error:  # A panic in polars is not an Exception.
        failures.append(f"{label}: {type(error).__name__}: {str(error)[:400]}")
print(json.dumps({"checked": len(entries), "failures": failures}))
