// The statements and transactions of Flight SQL, by the field numbers of Arrow's format/FlightSql.proto.
import { badArgument, invalid } from '@proj/buffer/internal';
import { action, command, unpack } from './flight-sql-envelope.js';
import { encode, NO_BYTES } from './protobuf.js';

const PREPARED = { handle: 1, datasetSchema: 2, parameterSchema: 3 };
const UPDATE_RESULT = { recordCount: 1 };
const END_TRANSACTION = { id: 1, ending: 2 };
/** Every request that carries SQL has these fields. */
const SQL = { text: 1, transactionId: 2 };
/** The handle of a prepared statement or a transaction, in requests and in answers. */
const HANDLE_FIELD = 1;

const ENDINGS = { commit: 1, rollback: 2 };
const UNKNOWN_COUNT = -1;

export interface Prepared {
  readonly handle: Uint8Array;
  readonly datasetSchema: Uint8Array;
  readonly parameterSchema: Uint8Array;
}

function withSql(sql: string, transactionId: Uint8Array | undefined): Uint8Array {
  if (typeof sql !== 'string') badArgument('SQL as a string', sql);
  return encode({ [SQL.text]: sql, [SQL.transactionId]: transactionId });
}

function withHandle(handle: Uint8Array): Uint8Array {
  return encode({ [HANDLE_FIELD]: handle });
}

export function queryCommand(sql: string, transactionId: Uint8Array | undefined): Uint8Array {
  return command('CommandStatementQuery', withSql(sql, transactionId));
}

export function updateCommand(sql: string, transactionId: Uint8Array | undefined): Uint8Array {
  return command('CommandStatementUpdate', withSql(sql, transactionId));
}

export function preparedQueryCommand(handle: Uint8Array): Uint8Array {
  return command('CommandPreparedStatementQuery', withHandle(handle));
}

export function preparedUpdateCommand(handle: Uint8Array): Uint8Array {
  return command('CommandPreparedStatementUpdate', withHandle(handle));
}

export function prepareAction(sql: string, transactionId: Uint8Array | undefined): Uint8Array {
  return action('CreatePreparedStatement', withSql(sql, transactionId));
}

export function closeAction(handle: Uint8Array): Uint8Array {
  return action('ClosePreparedStatement', withHandle(handle));
}

export function decodePrepared([result]: Uint8Array[]): Prepared {
  if (!result) invalid('the server answered CreatePreparedStatement with no statement');
  const fields = unpack('ActionCreatePreparedStatementResult', result);
  return {
    handle: fields.bytes(PREPARED.handle),
    datasetSchema: fields.bytes(PREPARED.datasetSchema),
    parameterSchema: fields.bytes(PREPARED.parameterSchema),
  };
}

/** A server that keeps no state answers a binding with a new handle, which holds the values. */
export function decodeNewHandle(results: Uint8Array[]): Uint8Array | undefined {
  return results
    .map((result) => unpack('DoPutPreparedStatementResult', result).bytes(HANDLE_FIELD))
    .findLast((handle) => handle.length > 0);
}

/** A server may answer each batch of parameters with a count of its own. */
export function decodeRowCount(results: Uint8Array[]): number {
  const counts = results.map((result) => unpack('DoPutUpdateResult', result).integer(UPDATE_RESULT.recordCount));
  if (!counts.length || counts.some((count) => count < 0)) return UNKNOWN_COUNT;
  return counts.reduce((sum, count) => sum + count);
}

export function beginAction(): Uint8Array {
  return action('BeginTransaction', NO_BYTES);
}

export function endAction(id: Uint8Array, ending: keyof typeof ENDINGS): Uint8Array {
  return action('EndTransaction', encode({ [END_TRANSACTION.id]: id, [END_TRANSACTION.ending]: ENDINGS[ending] }));
}

/** An empty id is none: statements that carried it would each be committed at once. */
export function decodeTransactionId([result = NO_BYTES]: Uint8Array[]): Uint8Array | undefined {
  const id = unpack('ActionBeginTransactionResult', result).bytes(HANDLE_FIELD);
  return id.length ? id : undefined;
}
