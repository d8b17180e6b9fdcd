/** Codes single blocks. The frame layer does all the rest. */
export interface Engine {
  /**
   * Room of the engine's own for a whole frame's output, if it has that much. It is not zeroed, and lasts until the
   * next call of this or of `encode`.
   */
  workspace?(length: number): Uint8Array | undefined;
  /** Encodes an independent block of at most `BLOCK_BYTES`. The view lasts until the next call. */
  encode(block: Uint8Array): Uint8Array;
  /**
   * Decodes a block to `output` from `at`, and returns its size, or -1 if it is damaged or larger than
   * `room`. Matches may reach `history` bytes back. `follows` says that the last call wrote those bytes.
   */
  decode(block: Uint8Array, output: Uint8Array, at: number, room: number, history: number, follows: boolean): number;
}

/** The blocks that we write: large enough to lose little at their edges, small enough to stay in cache. */
export const BLOCK_BYTES = 262144;
/** How far back a match can reach. */
export const WINDOW_BYTES = 65536;
