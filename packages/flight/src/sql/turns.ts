// The server holds one set of values for a handle, so the runs on it take turns. A server may give one handle for all
// statements with the same text, as Arrow Java's example does. Those statements then share their turns.
import { type CallContext, waitWithin } from '../transport/context.js';
import { Handle } from './handle.js';
import { ignore, type Scope } from './scope.js';

const WAITING = 'waiting for the statement';

export class Turns {
  readonly sql: string;
  handle: Handle;
  /** The statements that share these turns and are not closed. */
  users = 0;
  takesParameters = false;
  readonly #scope: Scope;
  readonly #onUnused: () => void;
  #last: Promise<unknown> = Promise.resolve();

  constructor(handle: Handle, setup: { scope: Scope; sql: string; onUnused(): void }) {
    this.handle = handle;
    this.sql = setup.sql;
    this.#scope = setup.scope;
    this.#onUnused = setup.onUnused;
  }

  /** No run waits for a reader: a result that does not end soon keeps its handle, and the SQL is prepared again. */
  async #vacantHandle(context: CallContext): Promise<Handle> {
    const used = this.handle;
    await waitWithin(context, WAITING, used.hurry());
    if (!used.isBusy && !used.isSpoiled) return used;
    // One that is named by its text stays until the next has been made, which so gets another name.
    if (used.isSpoiled && !used.isNamedByText) await waitWithin(context, WAITING, used.retire());

    const fresh = await Handle.create(this.#scope, this.sql, context);
    this.handle = fresh;
    if (!used.is(fresh.bytes)) {
      used.retire();
      return fresh;
    }
    // The server has no second handle to give, so all of the result has to be taken in.
    used.forget();
    if (used.isBusy) fresh.result = used.result;
    while (fresh.isBusy) await waitWithin(context, WAITING, fresh.hurry());
    return fresh;
  }

  take<V>(context: CallContext, run: (handle: Handle) => Promise<V>): Promise<V> {
    const earlier = this.#last;
    const turn = waitWithin(context, WAITING, earlier).then(async () => {
      const handle = await this.#vacantHandle(context);
      return run(handle).catch((error) => {
        handle.hasFailed = true;
        throw error;
      });
    });
    this.#last = turn.then(ignore, () => earlier);
    return turn;
  }

  /** Resolves after the runs that were asked for, and the last result too unless it is large or slow. */
  async finish(): Promise<void> {
    await this.#last;
    await this.handle.hurry();
  }

  /** The last user to leave releases the handle: now, or else once its result has ended. */
  leave(): Promise<void> {
    this.users--;
    return this.#releaseIfUnused();
  }

  #releaseIfUnused(): Promise<void> {
    const turn = this.#last.then(async () => {
      if (this.users) return;
      if (this.handle.isBusy) {
        this.handle.result?.ended.then(() => this.#releaseIfUnused()).catch(ignore);
        return;
      }
      await this.handle.release().finally(() => {
        if (!this.users) this.#onUnused();
      });
    });
    this.#last = turn.catch(ignore);
    return turn;
  }
}
