"""Writes the first flights as pandas does by default, with LZ4. Usage: pandas_files.py FOLDER ROWS..."""

import sys
from pathlib import Path

import pyarrow as pa

folder = Path(sys.argv[1])
flights = pa.ipc.open_stream(folder / "flights.arrows").read_all()
for rows in sys.argv[2:]:
    flights.slice(0, int(rows)).to_pandas().to_feather(folder / f"pandas-{rows}.feather")
