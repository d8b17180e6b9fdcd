"""Writes the canonical extension types to the first path, and checks that the second path holds the same table.

The third holds them inside nested types.
"""
import sys
import uuid

import numpy as np
import pyarrow as pa

theirs, ours, nested = sys.argv[1:]
ids = [uuid.UUID("123e4567-e89b-12d3-a456-426614174000"), None]
tensor = pa.fixed_shape_tensor(pa.float32(), [2, 3], dim_names=["y", "x"])
table = pa.table({
    "id": pa.array([value and value.bytes for value in ids], pa.uuid()),
    "details": pa.array(['{"tags":["é"]}', "3"], pa.json_()),
    "flag": pa.ExtensionArray.from_storage(pa.bool8(), pa.array([1, 0], pa.int8())),
    "image": pa.ExtensionArray.from_storage(tensor, pa.array([range(6), range(6, 12)], tensor.storage_type)),
})
with pa.ipc.new_file(theirs, table.schema) as writer:
    writer.write_table(table)

read = pa.ipc.open_file(ours).read_all()
read.validate(full=True)
assert read.equals(table), read
assert read["id"].to_pylist() == ids
assert np.array_equal(read["image"].chunk(0).to_numpy_ndarray(), np.arange(12).reshape(2, 2, 3))

inside = pa.ipc.open_file(nested).read_all()
inside.validate(full=True)
assert inside.schema.types == [
    pa.list_(pa.uuid()),
    pa.list_(pa.uuid(), 1),
    pa.struct({"id": pa.uuid()}),
    pa.run_end_encoded(pa.int32(), pa.uuid()),
    pa.dictionary(pa.int32(), pa.binary(16)),
    pa.list_(tensor),
    pa.map_(pa.uuid(), pa.bool8()),
], inside.schema
assert inside["list"].to_pylist() == inside["fixed"].to_pylist() == [[value] for value in ids]
assert inside["struct"].to_pylist() == [{"id": value} for value in ids]
assert inside["runs"].chunk(0).values.to_pylist() == ids
assert inside["inferred"].chunk(0).values.equals(table["image"].chunk(0))
assert inside["map"].to_pylist() == [[(ids[0], True)], []]
assert inside["coded"].to_pylist() == [ids[0].bytes, None]
