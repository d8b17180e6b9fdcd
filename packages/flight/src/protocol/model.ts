// What callers see of Flight's messages.
import type { Schema } from '@proj/record-batch';

/** Names a data set: by a path, or by a command that the server interprets. A string is sent as UTF-8. */
export type Descriptor = { readonly path: readonly string[] } | { readonly command: string | Uint8Array };

/** One part of a data set. */
export interface FlightEndpoint {
  /** What `doGet` sends to get this part. */
  readonly ticket: Uint8Array;
  /**
   * The servers that have this part, which are tried in turn until one starts to answer. With none, it is the server
   * that was asked.
   */
  readonly locations: readonly string[];
  /** Bytes whose meaning is up to the server. */
  readonly appMetadata: Uint8Array;
}

/** An action that a server offers to `doAction`. */
export interface ActionType {
  /** The name to pass to `doAction`. */
  readonly type: string;
  /** What the action does, for people to read. */
  readonly description: string;
}

/** What a server says of a data set. */
export interface FlightInfo {
  /** What names the data set, if the server says. */
  readonly descriptor: Descriptor | undefined;
  /** The schema of the data. Some servers know it only once the data flows. */
  readonly schema: Schema | undefined;
  /** The parts that make up the data set. */
  readonly endpoints: readonly FlightEndpoint[];
  /** Whether the order of the endpoints is that of the data. */
  readonly ordered: boolean;
  /** The number of rows, or -1 if the server does not know. */
  readonly totalRecords: number;
  /** The size in bytes, or -1 if the server does not know. */
  readonly totalBytes: number;
  /** Bytes whose meaning is up to the server. */
  readonly appMetadata: Uint8Array;
}
