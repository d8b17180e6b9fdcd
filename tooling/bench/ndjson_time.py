"""Prints the CPU seconds that pyarrow takes on one thread, once imported. Usage: ndjson_time.py NDJSON ARROW"""

import sys
import time

import pyarrow as pa
import pyarrow.json

pa.set_cpu_count(1)
pa.set_io_thread_count(1)
source, target = sys.argv[1:]

start = time.process_time()
table = pa.json.read_json(source, pa.json.ReadOptions(use_threads=False))
with pa.ipc.new_file(target, table.schema) as writer:
    writer.write_table(table)
print(time.process_time() - start)
