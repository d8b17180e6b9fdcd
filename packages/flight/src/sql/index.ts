export type { SchemaFilter, TableFilter } from '../protocol/flight-sql-catalog.js';
export { connectFlightSql } from './client.js';
export type { FlightSqlClient, IngestOptions, PreparedStatement, ServerInfo, SqlRunner } from './model.js';
export type { SqlParameters } from './parameters.js';
