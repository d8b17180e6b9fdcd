"""Writes seeded columns to a folder, with conditions and the rows that pyarrow.compute finds for them.

Operands are written as a column of the same type, since JSON cannot hold them all.
"""
import datetime
import decimal
import json
import random
import sys
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

folder = Path(sys.argv[1])
rng = random.Random(21)
decimal.getcontext().prec = 80
ROWS = 5000


def integers(low, high):
    edges = [low, low + 1, 0, 1, high - 1, high] + [n for n in (2**53, 2**53 + 1, -(2**53) - 1) if low < n < high]
    return edges + [rng.randint(low, high) for _ in range(20)]


def decimals(digits, scale):
    return [decimal.Decimal(n).scaleb(-scale) for n in integers(1 - 10**digits, 10**digits - 1)]


floats = [0.0, -0.0, 0.1, -0.1, float("nan"), float("inf"), -float("inf"), 1e-45, 3e38] + [rng.gauss(0, 9) for _ in range(20)]
words = ["", "É", "é", "😀", "\uffff"] + ["".join(rng.choices("abAéÉ ", k=rng.randint(1, 30))) for _ in range(40)]
POOLS = [
    (pa.bool_(), [True, False]),
    (pa.int8(), integers(-128, 127)),
    (pa.uint32(), integers(0, 2**32 - 1)),
    (pa.int64(), integers(-(2**63), 2**63 - 1)),
    (pa.uint64(), integers(0, 2**64 - 1)),
    (pa.float32(), floats),
    (pa.float64(), floats),
    (pa.decimal128(38, 7), decimals(38, 7)),
    (pa.decimal256(76, 30), decimals(76, 30)),
    (pa.date32(), [datetime.date(1970, 1, 1) + datetime.timedelta(n) for n in integers(-99999, 99999)]),
    (pa.timestamp("ms", "Asia/Tokyo"), integers(-(10**15), 10**15)),
    (pa.timestamp("ns"), integers(-(2**63), 2**63 - 1)),
    (pa.time64("ns"), integers(0, 86400 * 10**9 - 1)),
    (pa.duration("s"), integers(-(2**63), 2**63 - 1)),
    (pa.string(), words),
    (pa.large_binary(), [word.encode() for word in words]),
]
ORDERS = {"eq": pc.equal, "ne": pc.not_equal, "lt": pc.less, "lte": pc.less_equal, "gt": pc.greater, "gte": pc.greater_equal}


def write(name, columns):
    table = pa.table(columns)
    with pa.ipc.new_stream(folder / f"{name}.arrows", table.schema) as writer:
        writer.write_table(table)


def conditions_on(column, operands):
    """Yields an operator, the operand's index or text, any further operators, and the mask."""
    yield "isNull", True, {}, pc.is_null(column)
    for k in rng.sample(range(len(operands)), min(8, len(operands))):
        if not pc.equal(operands[k], operands[k]).as_py():
            continue  # Here NaN equals NaN, as it does in pyarrow's is_in and not in its equal.
        for operator, compare in ORDERS.items():
            yield operator, k, {}, compare(column, operands[k])
    chosen = rng.sample(range(len(operands)), min(5, len(operands)))
    wanted = operands.take(chosen)
    if pa.types.is_floating(column.type):
        # Adding 0 turns -0 into 0, which is_in would tell apart.
        column, wanted = pc.add(column, 0.0), pc.add(wanted, 0.0)
    yield "in", chosen, {}, pc.is_in(column, wanted)
    if column.type == pa.string():
        for text in ["a", "É", "ab", "aab", "éA", "b É"]:
            for ignore in (False, True):
                yield "contains", text, {"ignoreCase": ignore}, pc.match_substring(column, text, ignore_case=ignore)
                yield "startsWith", text, {"ignoreCase": ignore}, pc.starts_with(column, text, ignore_case=ignore)


cases = []
for number, (kind, pool) in enumerate(POOLS):
    values = pa.array([rng.choice(pool + [None]) for _ in range(ROWS)], kind)
    chunks = [values[:7], values[7:7], values[7:4500], values[4500:]]
    forms = {"plain": chunks, "coded": [chunk.dictionary_encode() for chunk in chunks], "runs": map(pc.run_end_encode, chunks)}
    if kind == pa.string():
        forms["views"] = [chunk.cast(pa.string_view()) for chunk in chunks]
    write(number, {name: pa.chunked_array(list(parts)) for name, parts in forms.items()})
    operands = pa.array(pool, kind)
    write(f"{number}-operands", {"operand": operands})
    found = [
        {"operator": operator, "operand": operand, "others": others, "rows": pc.indices_nonzero(mask).to_pylist()}
        for operator, operand, others, mask in conditions_on(values[3:], operands)
    ]
    cases.append({"type": str(kind), "number": number, "conditions": found})
(folder / "cases.json").write_text(json.dumps(cases))
