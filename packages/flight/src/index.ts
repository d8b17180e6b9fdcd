export { connectFlight, type FlightClient, type InfoOptions } from './client.js';
export type { ActionType, Descriptor, FlightEndpoint, FlightInfo } from './protocol/model.js';
export type { DownloadOptions } from './streams/read.js';
export type { Answers, PendingReader } from './streams/results.js';
export type { FlightError, GrpcStatus } from './transport/errors.js';
export type { CallOptions, ConnectOptions, FlightHeaders, TlsOptions } from './transport/options.js';
