// Compiled, never run: what comes out of Vue's state is what went in.
import type * as A from '@proj/array';
import type { GrowableBuffer, OwnedBuffer } from '@proj/buffer';
import type { AddressSpace, ImportedStream, Structs } from '@proj/c-data';
import { sort, where } from '@proj/compute';
import type { FlightClient, PendingReader } from '@proj/flight';
import type { FlightSqlClient, PreparedStatement } from '@proj/flight/sql';
import type { ArrowLike } from '@proj/interop';
import * as I from '@proj/ipc';
import type { RecordBatch, Schema, Table } from '@proj/record-batch';
import { reactive, ref, shallowRef } from 'vue';

type C = { n: A.SimpleType<'int32'>; tags: A.ListType<A.SimpleType<'utf8'>> };

interface State {
  table: Table<C>;
  untyped: Table;
  batch: RecordBatch<C>;
  schema: Schema<C>;
  array: A.ArrayOf<C['tags']>;
  numbers: A.ArrayOf<C['n']>;
  anyArray: A.AnyArray;
  column: A.ChunkedArray<C['n']>;
  builder: A.ArrayBuilder<C['n']>;
  growable: GrowableBuffer;
  owned: OwnedBuffer;
  reader: I.FileReader<C>;
  serializer: I.StreamSerializer;
  deserializer: I.StreamDeserializer<C>;
  sinks: [I.MemorySink, I.ChunkedSink];
  handles: [AddressSpace, ImportedStream, Structs<number>];
  flight: [FlightClient, FlightSqlClient, PreparedStatement, PendingReader<C>];
  arrowLike: ArrowLike<C>;
}
declare const given: State;

export const fromRef: State = ref(given).value;
export const fromReactive: State = reactive(given);
export const table: Table<C> = ref(given.table).value;

const state = reactive(given);
I.tableToIPC(state.table);
export const rows: { n: number | null }[] = sort(where(state.table, { n: { gt: 1 } }), 'n').toRows();
// @ts-expect-error: the column holds numbers
export const wrong: { n: string | null }[] = state.table.toRows();
// @ts-expect-error: there is no such column
where(state.table, { missing: { gt: 1 } });

export function generic<D extends A.Columns>(source: Table<D>): Table<D> {
  return shallowRef(source).value;
}
