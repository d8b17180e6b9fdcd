// A Flight SQL server that keeps state as Arrow Java's does: it binds at DoPut, and reads the values at each DoGet.
import { field, int32 } from '@proj/array';
import { connectFlightSql } from '@proj/flight/sql';
import { schemaToIPC } from '@proj/ipc';
import { Schema, tableFromArrays } from '@proj/record-batch';
import { closedAfterTest, encode, Fields, flightData, flightInfo, mockServer, refusal, tableOf } from './mock.mjs';

export const pack = (type, value) => encode({ 1: `type.googleapis.com/arrow.flight.protocol.sql.${type}`, 2: value });

function unpack(bytes) {
  const any = new Fields(bytes);
  return { type: any.text(1).split('.').at(-1), fields: new Fields(any.bytes(2)) };
}

/**
 * A query gives its first bound value in each row. `batches(value)` says how many batches of `batchRows` each
 * endpoint has. `before(event, call)` may delay or refuse anything. `log` has each event with its transaction.
 */
export async function sqlServer(setup = {}) {
  const { declared, endpoints = 1, batches = () => 1, batchRows = 1, handles = 'unique', before } = setup;
  const state = { statements: new Map(), log: [], uploads: [] };
  let count = 0;

  async function note(event, transaction, call) {
    await before?.(event, call);
    state.log.push(transaction ? `${event} in ${transaction}` : event);
  }
  function statementOf(handle) {
    if (!state.statements.has(handle)) throw refusal('NOT_FOUND', 'no such statement');
    return state.statements.get(handle);
  }
  const actions = {
    async CreatePreparedStatement(fields, call) {
      await note('prepare', fields.text(2), call);
      const handle = { unique: `h${count++}`, text: fields.text(1), constant: 'h' }[handles];
      const kept = handles === 'constant' ? state.statements.get(handle) : undefined;
      state.statements.set(handle, kept ?? { transaction: fields.text(2) });
      const parameters = declared && schemaToIPC(new Schema(declared.map((name) => field(name, int32()))));
      return [pack('ActionCreatePreparedStatementResult', encode({ 1: handle, 3: parameters }))];
    },
    async ClosePreparedStatement(fields) {
      state.statements.delete(fields.text(1));
      return [];
    },
    async BeginTransaction(_, call) {
      await note('begin', '', call);
      return [pack('ActionBeginTransactionResult', encode({ 1: 't' }))];
    },
    async EndTransaction(fields, call) {
      await note({ 1: 'commit', 2: 'rollback' }[fields.integer(2)], fields.text(1), call);
      return [];
    },
  };

  const server = await mockServer({
    async DoAction(call) {
      const results = await actions[call.request.text(1)](unpack(call.request.bytes(2)).fields, call);
      return results.map((body) => encode({ 1: body }));
    },
    async DoPut(call) {
      const { type, fields } = unpack(new Fields(call.request.bytes(1)).bytes(2));
      if (type === 'CommandStatementUpdate') {
        await note(fields.text(1), fields.text(2), call);
        return [];
      }
      const table = await tableOf(call.requests);
      state.uploads.push({ table, fields });
      if (type === 'CommandStatementIngest') {
        await note('ingest', fields.text(6), call);
      } else {
        const statement = statementOf(fields.text(1));
        await note(type.endsWith('Query') ? 'bind' : 'update', statement.transaction, call);
        statement.value = Number(table.column(0).get(0));
        if (type.endsWith('Query')) return [];
      }
      return [encode({ 1: encode({ 1: table.numRows }) })];
    },
    async GetFlightInfo(call) {
      const { type, fields } = unpack(call.request.bytes(2));
      const isPlain = type === 'CommandStatementQuery';
      await note('query', isPlain ? fields.text(2) : statementOf(fields.text(1)).transaction, call);
      return [flightInfo(Array(endpoints).fill({ ticket: isPlain ? '' : fields.text(1) }))];
    },
    DoGet(call) {
      const handle = call.request.text(1);
      const valueNow = () => (handle ? statementOf(handle).value : 0);
      async function* rows() {
        for (let left = batches(valueNow()); left > 0; left--) {
          yield tableFromArrays({ n: new Int32Array(batchRows).fill(valueNow()) });
          await before?.('next batch', call);
        }
      }
      return flightData(rows());
    },
    ...setup.handlers,
  });
  return { ...state, server, client: closedAfterTest(connectFlightSql(server.url)) };
}
