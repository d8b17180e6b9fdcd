// One gRPC call, as messages to pull. It uses gRPC's lowest level, because the streams above that buffer sixteen
// messages, whatever their size.
import { type Metadata, type StatusObject, status as statuses } from '@grpc/grpc-js';
import { toBytes } from '@proj/buffer/internal';
import { type CallContext, watch } from './context.js';
import { closedError } from './errors.js';
import { spoilUpload } from './spoil-upload.js';
import type { GrpcCall } from './tap.js';
import { Wakeup } from './wakeup.js';

/** A call that is ready to start, from the server that it goes to. */
export interface Line {
  readonly grpc: GrpcCall;
  readonly metadata: Metadata;
  onHeaders(headers: Metadata): void;
  /** Gives the error, if the call has failed. */
  onStatus(status: StatusObject, progress: { isMidStream: boolean }): Error | undefined;
}

export interface CallSetup {
  /** The method and the server, for messages. */
  readonly label: string;
  readonly context: CallContext;
  /** The only message to send. Without it, the caller uses `send` and `finishSending`. */
  readonly request?: Uint8Array;
  /** Notified whenever `isReady` may have changed. */
  readonly wakeup?: Wakeup;
  /** Gives nothing if the call has ended meanwhile. */
  connect(): Promise<Line | undefined>;
  onEnd(): void;
}

type Outcome = { readonly isOk: true } | { readonly isOk: false; readonly error: unknown };

/** Reading pauses while this much is waiting to be taken. */
const READ_AHEAD = { bytes: 2 ** 22, messages: 1024 };

/** Resolves once gRPC has taken the message, and perhaps never if the call ends first. */
function write({ grpc }: Line, message: Uint8Array): Promise<void> {
  const buffer = Buffer.from(message.buffer, message.byteOffset, message.length);
  return new Promise((resolve) => grpc.sendMessageWithContext({ callback: () => resolve() }, buffer));
}

export class Call {
  /** After `cancel`: resolves once the server has been told. */
  cancelled: Promise<void> = Promise.resolve();
  readonly #setup: CallSetup;
  readonly #wakeup: Wakeup;
  readonly #stopWatching: () => void;
  readonly #serverEnd = new Wakeup();
  #line: Line | undefined;
  #isUploading = false;
  #inbox: Uint8Array[] = [];
  #inboxBytes = 0;
  #isReading = false;
  #hasReceived = false;
  #outcome: Outcome | undefined;

  constructor(setup: CallSetup) {
    this.#setup = setup;
    this.#wakeup = setup.wakeup ?? new Wakeup();
    // gRPC's own deadline would end an upload as if it were complete: see spoil-upload.ts.
    this.#stopWatching = watch(setup.context, setup.label, (error) => this.cancel(error));
    setup
      .connect()
      .then((line) => line && this.#start(line))
      .catch((error) => this.cancel(error));
  }

  #start(line: Line): void {
    if (this.#outcome) {
      line.grpc.cancelWithStatus(statuses.CANCELLED, 'cancelled before it began');
      return;
    }
    this.#line = line;
    line.grpc.start(line.metadata, {
      onReceiveMetadata: line.onHeaders,
      onReceiveMessage: (message: Buffer) => this.#receive(toBytes(message)),
      onReceiveStatus: (status) => {
        this.#serverEnd.notify();
        const error = line.onStatus(status, { isMidStream: this.#hasReceived });
        this.#end(error ? { isOk: false, error } : { isOk: true });
      },
    });
    const { request } = this.#setup;
    if (request) {
      write(line, request);
      line.grpc.halfClose();
    }
    this.#readAhead();
    this.#wakeup.notify();
  }

  #receive(message: Uint8Array): void {
    if (this.#outcome) return;
    this.#inbox.push(message);
    this.#inboxBytes += message.length;
    this.#hasReceived = true;
    this.#isReading = false;
    this.#readAhead();
    this.#wakeup.notify();
  }

  #readAhead(): void {
    const isFull = this.#inboxBytes >= READ_AHEAD.bytes || this.#inbox.length >= READ_AHEAD.messages;
    if (isFull || this.#isReading || this.#outcome) return;
    this.#isReading = true;
    this.#line?.grpc.startRead();
  }

  #end(outcome: Outcome): void {
    if (this.#outcome) return;
    this.#outcome = outcome;
    this.#stopWatching();
    this.#setup.onEnd();
    this.#wakeup.notify();
  }

  get hasEnded(): boolean {
    return this.#outcome !== undefined;
  }

  /** Whether `take` can answer. */
  get isReady(): boolean {
    return this.#inbox.length > 0 || this.hasEnded;
  }

  /** Once `isReady`: the next message, or `undefined` after the last. A failure is thrown after its messages. */
  take(): Uint8Array | undefined {
    const message = this.#inbox.shift();
    if (!message) {
      if (this.#outcome?.isOk === false) throw this.#outcome.error;
      return undefined;
    }
    this.#inboxBytes -= message.length;
    this.#readAhead();
    return message;
  }

  /** The messages as they come. Leaving the loop cancels the call. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    try {
      while (true) {
        while (!this.isReady) await this.#wakeup.wait();
        const message = this.take();
        if (!message) return;
        yield message;
      }
    } finally {
      this.stop();
    }
  }

  /** Resolves once gRPC has taken the message, which waits for a slow server, or once the call has ended. */
  async send(message: Uint8Array): Promise<void> {
    while (!this.#line && !this.hasEnded) await this.#wakeup.wait();
    if (!this.#line || this.hasEnded) return;
    this.#isUploading = true;
    let isTaken = false;
    write(this.#line, message).then(() => {
      isTaken = true;
      this.#wakeup.notify();
    });
    while (!isTaken && !this.hasEnded) await this.#wakeup.wait();
  }

  /** Tells the server that what was sent is all. */
  finishSending(): void {
    if (this.hasEnded) return;
    this.#isUploading = false;
    this.#line?.grpc.halfClose();
  }

  /** Stops a call that has not ended. `take` then throws `error`. */
  cancel(error: unknown): void {
    if (this.hasEnded) return;
    this.#inbox = [];
    this.#end({ isOk: false, error });
    if (this.#line) this.cancelled = this.#reset(this.#line);
  }

  async #reset(line: Line): Promise<void> {
    if (this.#isUploading) {
      await spoilUpload({ write: (message) => write(line, message), ended: this.#serverEnd.wait() });
    }
    line.grpc.cancelWithStatus(statuses.CANCELLED, 'cancelled by the client');
  }

  /** Cancels because nobody wants the rest. */
  stop(): void {
    if (!this.hasEnded) this.cancel(closedError('stream'));
  }
}
