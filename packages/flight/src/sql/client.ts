import { opaque } from '@proj/buffer/internal';
import type { Reader, ReadOptions } from '@proj/ipc';
import type { Table } from '@proj/record-batch';
import {
  catalogsCommand,
  schemasCommand,
  serverInfoCommand,
  tablesCommand,
  tableTypesCommand,
} from '../protocol/flight-sql-catalog.js';
import { readDescriptor } from '../streams/read.js';
import { asyncDispose, pendingReader } from '../streams/results.js';
import type { CallOptions, ConnectOptions } from '../transport/options.js';
import { Transport } from '../transport/transport.js';
import type { FlightSqlClient, ServerInfo } from './model.js';
import { runnerIn } from './runner.js';
import { autocommitScope, releaseAll } from './scope.js';
import { runTransaction } from './transaction.js';
import { nameIfLacking } from './unsupported.js';

const SQL_INFO = { name: 0, version: 1, arrowVersion: 2, readOnly: 3 };

function toServerInfo(table: Table): ServerInfo {
  const items = table.column(1).toArray();
  const values = new Map(Array.from(table.column(0), (id, row) => [Number(id), items[row] as unknown]));
  const text = (id: number): string | undefined => values.get(id)?.toString();
  const readOnly = values.get(SQL_INFO.readOnly);
  return {
    name: text(SQL_INFO.name),
    version: text(SQL_INFO.version),
    arrowVersion: text(SQL_INFO.arrowVersion),
    readOnly: typeof readOnly === 'boolean' ? readOnly : undefined,
    values,
  };
}

/**
 * Makes a Flight SQL client. The URL and the options are those of {@link connectFlight}.
 *
 * @example
 * ```ts
 * import { connectFlightSql } from '@proj/flight/sql';
 *
 * const from = connectFlightSql('grpc+tls://old.example.com');
 * const to = connectFlightSql('grpc+tls://new.example.com');
 * await to.transaction((transaction) =>
 *   transaction.ingest('trips', from.query('select * from trips'), { mode: 'replace' }),
 * );
 * await Promise.all([from.close(), to.close()]);
 * ```
 */
export function connectFlightSql(url: string | URL, connectOptions?: ConnectOptions): FlightSqlClient {
  const transport = new Transport(url, connectOptions);
  const scope = autocommitScope(transport);
  const close = (): Promise<void> => transport.close(() => releaseAll(scope));

  function ask(feature: string, command: Uint8Array, options?: CallOptions & ReadOptions): Promise<Reader> {
    const context = transport.contextFor(options);
    return readDescriptor(transport, command, { options, context }).catch(nameIfLacking(feature));
  }

  return opaque({
    ...runnerIn(scope),
    transaction: (work, options) => runTransaction(scope, work, options),
    async serverInfo(options) {
      const reader = await ask('server information', serverInfoCommand(), options);
      return toServerInfo(await reader.readAll());
    },
    catalogs: (options) => pendingReader(() => ask('listing catalogs', catalogsCommand(), options)),
    schemas: (options) => pendingReader(() => ask('listing schemas', schemasCommand(options ?? {}), options)),
    tables: (options) => pendingReader(() => ask('listing tables', tablesCommand(options ?? {}), options)),
    tableTypes: (options) => pendingReader(() => ask('listing table types', tableTypesCommand(), options)),
    close,
    [asyncDispose]: close,
  });
}
