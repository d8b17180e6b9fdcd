// One preparation of a statement on the server, from its creation until it is closed there.
import { closeAction, decodePrepared, type Prepared, prepareAction } from '../protocol/flight-sql.js';
import type { CallContext } from '../transport/context.js';
import type { ReadAhead } from './read-ahead.js';
import { act, cleanupContext, type Held, ignore, type Scope } from './scope.js';
import { nameIfLacking } from './unsupported.js';

/** Preparing a text again would replace a statement that is named by it. One more space gives another name. */
function unusedText({ held }: Scope, sql: string): string {
  const handles = [...held].filter((item) => item instanceof Handle).filter((handle) => handle.isNamedByText);
  let text = sql;
  while (handles.some((handle) => handle.text === text)) text += ' ';
  return text;
}

export class Handle implements Held {
  readonly prepared: Prepared;
  readonly text: string;
  /** Whether the server gave the text itself as the handle. */
  readonly isNamedByText: boolean;
  /** The newest that the server gave. */
  bytes: Uint8Array;
  /** That of the last query. */
  result: ReadAhead | undefined;
  /** Whether a run has failed on it. */
  hasFailed = false;
  readonly #scope: Scope;
  readonly #origin: CallContext;
  #releasing: Promise<void> | undefined;

  static async create(scope: Scope, sql: string, context: CallContext): Promise<Handle> {
    const text = unusedText(scope, sql);
    const request = prepareAction(text, scope.transactionId);
    const results = await act(scope.transport, request, context).catch(nameIfLacking('preparing this statement'));
    return new Handle(decodePrepared(results), { scope, text, origin: context });
  }

  private constructor(
    prepared: Prepared,
    { scope, text, origin }: { scope: Scope; text: string; origin: CallContext },
  ) {
    this.prepared = prepared;
    this.bytes = prepared.handle;
    this.text = text;
    this.isNamedByText = this.is(Buffer.from(text));
    this.#scope = scope;
    this.#origin = origin;
    scope.held.add(this);
  }

  is(bytes: Uint8Array): boolean {
    return Buffer.compare(this.bytes, bytes) === 0;
  }

  /** Servers read the bound values as late as at the DoGet of each endpoint, and some until its last row. */
  get isBusy(): boolean {
    return this.result?.state === 'arriving';
  }

  /** After a run that did not finish, the server may still be at it, hold some of its rows, or have a newer handle. */
  get isSpoiled(): boolean {
    return this.hasFailed || this.#releasing !== undefined || this.result?.state === 'broken';
  }

  async hurry(): Promise<void> {
    await this.result?.hurry();
  }

  release(): Promise<void> {
    this.#releasing ??= act(this.#scope.transport, closeAction(this.bytes), cleanupContext(this.#origin))
      .then(ignore)
      .finally(() => this.#scope.held.delete(this));
    return this.#releasing;
  }

  /** Releases it once its result has ended. If that fails, the server drops it in time. */
  async retire(): Promise<void> {
    await this.result?.ended;
    await this.release().catch(ignore);
  }

  /** For when the server has given the same bytes again, so that releasing one would release both. */
  forget(): void {
    this.#scope.held.delete(this);
  }
}
