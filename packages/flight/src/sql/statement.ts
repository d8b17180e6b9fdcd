// The runs of a prepared statement.
import type { Columns } from '@proj/array';
import { fail } from '@proj/buffer/internal';
import { openStream, type Reader, tableToIPC } from '@proj/ipc';
import { serializeMessages } from '@proj/ipc/internal';
import { RecordBatch, Schema, type Table } from '@proj/record-batch';
import { decodeSchema } from '../protocol/flight.js';
import { decodeNewHandle, type Prepared, preparedQueryCommand, preparedUpdateCommand } from '../protocol/flight-sql.js';
import type { Reading } from '../streams/read.js';
import { upload } from '../streams/upload.js';
import type { CallContext } from '../transport/context.js';
import { closedError } from '../transport/errors.js';
import { type SqlParameters, toParameterTable } from './parameters.js';
import { openResult } from './result.js';
import { countRows, following, ignore, type Scope } from './scope.js';
import type { Turns } from './turns.js';
import { nameIfLacking } from './unsupported.js';

interface StatementSetup {
  readonly scope: Scope;
  readonly prepared: Prepared;
  readonly origin: CallContext;
}

export class Statement {
  readonly #turns: Turns;
  readonly #setup: StatementSetup;
  #closing: Promise<void> | undefined;

  constructor(turns: Turns, setup: StatementSetup) {
    this.#turns = turns;
    this.#setup = setup;
    turns.users++;
  }

  resultSchema(): Schema | undefined {
    return decodeSchema(this.#setup.prepared.datasetSchema);
  }

  parameterSchema(): Schema | undefined {
    return decodeSchema(this.#setup.prepared.parameterSchema);
  }

  #rowsToBind(parameters: SqlParameters | undefined): Table | undefined {
    if (this.#closing) throw closedError('statement');
    if (parameters) {
      const rows = toParameterTable(parameters, this.parameterSchema());
      this.#turns.takesParameters = true;
      return rows;
    }
    // The server would run it with the values of the last time.
    if (this.#turns.takesParameters) fail('invalid-argument', 'the statement takes parameters, but got none');
    return undefined;
  }

  async query<C extends Columns>(parameters: SqlParameters | undefined, reading: Reading<C>): Promise<Reader<C>> {
    const { scope, origin } = this.#setup;
    const rows = this.#rowsToBind(parameters);
    const context = following(origin, reading.context);
    // Servers take no rows to mean one run, with no values or with those of the last time.
    if (rows?.numRows === 0) {
      return openStream(tableToIPC([], { schema: this.resultSchema() ?? new Schema([]) }), reading.options);
    }
    return this.#turns.take(context, async (handle) => {
      if (rows) {
        const binding = { descriptor: preparedQueryCommand(handle.bytes), messages: serializeMessages(rows), context };
        const answers = await upload(scope.transport, binding).catch(nameIfLacking('these parameters'));
        handle.bytes = decodeNewHandle(answers) ?? handle.bytes;
      }
      const { reader, arrival } = await openResult(scope, preparedQueryCommand(handle.bytes), { ...reading, context });
      handle.result = arrival;
      return reader;
    });
  }

  async execute(parameters: SqlParameters | undefined, given: CallContext): Promise<number> {
    const { scope, origin } = this.#setup;
    const rows = this.#rowsToBind(parameters);
    const context = following(origin, given);
    if (rows?.numRows === 0) return 0;
    return this.#turns.take(context, (handle) => {
      const messages = serializeMessages(rows ?? new RecordBatch(new Schema([]), []));
      const answers = upload(scope.transport, { descriptor: preparedUpdateCommand(handle.bytes), messages, context });
      return countRows(scope, answers).catch(nameIfLacking('this update'));
    });
  }

  close(): Promise<void> {
    this.#closing ??= this.#turns.finish().then(() => this.#turns.leave());
    return this.#closing;
  }

  /** Closes a statement that the caller never saw, after its one run. */
  discard(): void {
    this.#turns.leave().catch(ignore);
  }
}
