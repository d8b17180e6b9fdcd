"""pyarrow's reading of a table as JSON. tooling/support/plain.mjs gives the same form for ours."""

import math

import pyarrow as pa

T = pa.types


def read(path):
    data = path.read_bytes()
    return (pa.ipc.open_file if data[:6] == b"ARROW1" else pa.ipc.open_stream)(data).read_all()


def plain(scalar):
    kind = scalar.type
    if isinstance(kind, pa.BaseExtensionType) or T.is_union(kind) or T.is_dictionary(kind) or T.is_run_end_encoded(kind):
        return plain(scalar.value) if scalar.is_valid else None
    if not scalar.is_valid:
        return None
    if T.is_struct(kind):
        return [plain(scalar[k]) for k in range(kind.num_fields)]
    if T.is_nested(kind):
        return [plain(item) for item in scalar.values]
    if T.is_interval(kind):
        return [str(part) for part in scalar.as_py()]
    if T.is_temporal(kind):
        return str(scalar.value)
    value = scalar.as_py()
    if T.is_decimal(kind):
        return format(value, "f") if value or kind.scale > 0 else "0"
    if T.is_integer(kind):
        return str(value)
    if T.is_floating(kind):
        special = "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
        return float(value) if math.isfinite(value) else special
    return value.hex() if isinstance(value, bytes) else value


def plain_table(table):
    return {"names": table.column_names, "columns": [[plain(item) for item in column] for column in table.columns]}
