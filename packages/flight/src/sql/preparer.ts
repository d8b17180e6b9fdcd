// Prepares statements, and finds out which of them the server takes for one and the same.
import { type CallContext, waitWithin } from '../transport/context.js';
import { Handle } from './handle.js';
import { ignore, type Scope } from './scope.js';
import { Statement } from './statement.js';
import { Turns } from './turns.js';

export class Preparer {
  readonly #scope: Scope;
  readonly #open = new Set<Turns>();
  /** By their text: preparations that another of the same text might undo on the server. */
  readonly #underWay = new Map<string, Promise<void>>();
  #hasOpaqueHandles = false;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  async prepare(sql: string, context: CallContext): Promise<Statement> {
    for (let other = this.#underWay.get(sql); other; other = this.#underWay.get(sql)) {
      await waitWithin(context, 'preparing the statement', other);
    }
    const shared = this.#find(sql, (handle) => handle.isNamedByText);
    if (shared) return new Statement(shared, { scope: this.#scope, prepared: shared.handle.prepared, origin: context });

    const preparing = this.#prepareAnew(sql, context);
    if (!this.#hasOpaqueHandles) {
      const done = preparing.then(ignore, ignore).finally(() => this.#underWay.delete(sql));
      this.#underWay.set(sql, done);
    }
    return preparing;
  }

  #find(sql: string, matches: (handle: Handle) => boolean): Turns | undefined {
    return [...this.#open].find((turns) => turns.sql === sql && matches(turns.handle));
  }

  async #prepareAnew(sql: string, origin: CallContext): Promise<Statement> {
    const scope = this.#scope;
    const handle = await Handle.create(scope, sql, origin);
    this.#hasOpaqueHandles ||= !handle.isNamedByText;
    const twin = this.#find(sql, (other) => other.is(handle.bytes));
    if (twin) handle.forget();
    const turns: Turns = twin ?? new Turns(handle, { scope, sql, onUnused: () => this.#open.delete(turns) });
    this.#open.add(turns);
    return new Statement(turns, { scope, prepared: handle.prepared, origin });
  }
}
