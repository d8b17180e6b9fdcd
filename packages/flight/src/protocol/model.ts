// What callers see of Flight's messages.
import type { Schema } from '@proj/record-batch';

/** Names a data set: by a path, or by a command that the server interprets. A string is sent as UTF-8. */
export type Descriptor = { readonly path: readonly string[] } | { readonly command: string | Uint8Array };

/** One part of a data set. */
export interface FlightEndpoint {
  readonly ticket: Uint8Array;
  /** The servers that have this part, any one of which will do. With none, it is the server that was asked. */
  readonly locations: readonly string[];
  readonly appMetadata: Uint8Array;
}

/** An action that a server offers to `doAction`. */
export interface ActionType {
  readonly type: string;
  readonly description: string;
}

/** What a server says of a data set. */
export interface FlightInfo {
  readonly descriptor: Descriptor | undefined;
  /** Some servers know it only once the data flows. */
  readonly schema: Schema | undefined;
  readonly endpoints: readonly FlightEndpoint[];
  /** Whether the order of the endpoints is that of the data. */
  readonly ordered: boolean;
  /** -1 if the server does not know. */
  readonly totalRecords: number;
  /** -1 if the server does not know. */
  readonly totalBytes: number;
  readonly appMetadata: Uint8Array;
}
