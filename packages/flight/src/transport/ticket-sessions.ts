import type { FlightEndpoint } from '../protocol/model.js';
import type { CallContext } from './context.js';

/** Remembers the tickets that were given in a session other than the client's, so that they are redeemed in it. */
export class TicketSessions {
  readonly #origins = new WeakMap<object, CallContext>();

  note(endpoints: readonly FlightEndpoint[], context: CallContext): void {
    if (!context.ownSessions?.size) return;
    for (const endpoint of endpoints) this.#origins.set(endpoint, context).set(endpoint.ticket, context);
  }

  /** A session is taken up only by a call in the same name. */
  contextFor(ticket: string | Uint8Array | FlightEndpoint, context: CallContext): CallContext {
    const origin = typeof ticket === 'string' ? undefined : this.#origins.get(ticket);
    const isSameName = origin?.headers.get('authorization') === context.headers.get('authorization');
    return origin && isSameName ? { ...context, ownSessions: origin.ownSessions } : context;
  }
}
