// The methods that a client and a transaction have in common.
import { opaque } from '@proj/buffer/internal';
import { decodePutResult, encodeData } from '../protocol/flight.js';
import { queryCommand, updateCommand } from '../protocol/flight-sql.js';
import { readDescriptor } from '../streams/read.js';
import { asyncDispose, collect, pendingReader } from '../streams/results.js';
import type { CallContext } from '../transport/context.js';
import { ingest } from './ingest.js';
import type { PreparedStatement, SqlRunner } from './model.js';
import { copyParameters } from './parameters.js';
import { Preparer } from './preparer.js';
import { openResult } from './result.js';
import { countRows, type Scope } from './scope.js';
import type { Statement } from './statement.js';
import { nameIfLacking } from './unsupported.js';

function toPublic(statement: Statement, scope: Scope): PreparedStatement {
  const close = (): Promise<void> => statement.close();
  return opaque({
    schema: statement.resultSchema(),
    parameterSchema: statement.parameterSchema(),
    query: (parameters, options) =>
      pendingReader(() =>
        scope.enter(options, (context) => statement.query(copyParameters(parameters), { options, context })),
      ),
    execute: (parameters, options) =>
      scope.enter(options, (context) => statement.execute(copyParameters(parameters), context)),
    close,
    [asyncDispose]: close,
  });
}

export function runnerIn(scope: Scope): SqlRunner {
  const { transport, transactionId } = scope;
  const preparer = new Preparer(scope);

  /** Only a prepared statement can take parameters. */
  async function runOnce<V>(sql: string, context: CallContext, run: (statement: Statement) => Promise<V>): Promise<V> {
    const statement = await preparer.prepare(sql, context);
    try {
      return await run(statement);
    } finally {
      statement.discard();
    }
  }

  return opaque({
    query: (sql, given, options) =>
      pendingReader(() =>
        scope.enter(options, async (context) => {
          const parameters = copyParameters(given);
          const reading = { options, context };
          if (parameters) return runOnce(sql, context, (statement) => statement.query(parameters, reading));
          const command = queryCommand(sql, transactionId);
          if (!transactionId) return readDescriptor(transport, command, reading);
          return (await openResult(scope, command, reading)).reader;
        }),
      ),
    execute: (sql, given, options) =>
      scope.enter(options, async (context) => {
        const parameters = copyParameters(given);
        if (parameters) return runOnce(sql, context, (statement) => statement.execute(parameters, context));
        const request = encodeData(undefined, updateCommand(sql, transactionId));
        const answers = collect(transport.call('DoPut', { request, context }), decodePutResult);
        return countRows(scope, answers).catch(nameIfLacking('this update'));
      }),
    prepare: (sql, options) =>
      scope.enter(options, async (context) => toPublic(await preparer.prepare(sql, context), scope)),
    ingest: (table, source, options) =>
      scope.enter(options, (context) => ingest(scope, { table, source, options, context })),
  });
}
