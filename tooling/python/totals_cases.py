"""Writes seeded tables, and pyarrow's totals of them by several keys, to the folder that is given."""
import json
import math
import random
import sys
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

folder = Path(sys.argv[1])
rng = random.Random(21)
WORDS = ["", "a", "Åre", "oslo", "a string of more than twelve bytes", "a string of more than twelve bytez"]

# The type, its values, and whether it is added up. Floats are such that any order of adding gives the same.
COLUMNS = {
    "int8": (pa.int8(), [-128, 127, 0, 5], True),
    "uint32": (pa.uint32(), [0, 2**32 - 1, 7], True),
    "int64": (pa.int64(), [-(2**53) - 1, 2**53 + 1, 2**53, -1], True),
    "limits": (pa.int64(), [-(2**63), 2**63 - 1, 2**63 - 2], False),
    "uint64": (pa.uint64(), [2**64 - 1, 2**64 - 2, 0], False),
    "float32": (pa.float32(), [1.5, -0.25, 1024.0, -0.0], True),
    "float64": (pa.float64(), [0.5, -3.0, 0.0] * 9 + [math.nan, math.inf, -math.inf], True),
    "decimal": (pa.decimal128(30, 2), [Decimal("0.10"), Decimal("-12.35"), Decimal("9" * 25)], True),
    "bool": (pa.bool_(), [True, False], True),
    "timestamp": (pa.timestamp("ns"), [-1, 2**62, 2**62 + 1], False),
    "text": (pa.string(), WORDS, False),
    "binary": (pa.large_binary(), [word.encode() for word in WORDS], False),
    "dictionary": (pa.string(), WORDS, False),
    "runs": (pa.int32(), [1, 1, 1, 2], True),
}
KEYS = [[], *([name] for name in COLUMNS), ["dictionary", "int8"], ["text", "runs", "bool", "decimal"]]
FUNCTIONS = {"count": "count", "countDistinct": "count_distinct", "min": "min", "max": "max"}


def write(name, table):
    with pa.ipc.new_stream(folder / f"{name}.arrows", table.schema) as writer:
        writer.write_table(table)


def plain_batch(rows):
    def column(kind, values):
        return pa.array([None if rng.random() < 0.2 else rng.choice(values) for _ in range(rows)], kind)

    return pa.record_batch({name: column(kind, values) for name, (kind, values, _) in COLUMNS.items()})


def encoded(batch):
    columns = dict(zip(batch.schema.names, batch.columns))
    columns["dictionary"] = columns["dictionary"].dictionary_encode()
    columns["runs"] = pc.run_end_encode(columns["runs"])
    return pa.record_batch(columns)


def measures_of(name):
    functions = {**FUNCTIONS, **({"sum": "sum", "mean": "mean"} if COLUMNS[name][2] else {})}
    if name == "decimal":
        # pyarrow rounds this mean to the column's scale.
        del functions["mean"]
    if name == "int64":
        # pyarrow adds these as floats for a mean.
        del functions["mean"]
    return [{"name": f"{name}_{theirs}", "column": name, "ours": ours, "theirs": theirs} for ours, theirs in functions.items()]


batches = [plain_batch(rows) for rows in (40, 1, 300, 77)]
write("source", pa.Table.from_batches([encoded(batch) for batch in batches]))
table = pa.Table.from_batches(batches).slice(3)
table = table.append_column("row", pa.array(range(table.num_rows)))
measures = [measure for name in COLUMNS for measure in measures_of(name)]
for number, keys in enumerate(KEYS):
    wanted = [(measure["column"], measure["theirs"]) for measure in measures] + [("row", "min")]
    write(number, table.group_by(keys, use_threads=False).aggregate(wanted).sort_by("row_min"))
(folder / "cases.json").write_text(json.dumps({"keys": KEYS, "measures": measures}))
