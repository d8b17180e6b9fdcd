// A server may open a session for every call that comes without one. So the first call goes ahead alone, and the
// others wait for the token or the cookie in its answer. They do not wait long: it may be an upload that needs them.
import { Wakeup } from './wakeup.js';

/** How long a call goes alone, once there is a connection. */
const HEAD_START_MS = 1000;
/** A call waits for no more than this many others that fail or stay silent. */
const MAX_TURNS = 3;

export interface GateSetup {
  /** The names of the token and the cookies that the client holds. */
  holdings(): string[];
  isConnecting(): boolean;
}

export class Gate {
  readonly #setup: GateSetup;
  readonly #wakeup = new Wakeup();
  /** What the client held when the gate was last opened. Absent until then. */
  #openedWith: string[] | undefined;
  #leader: { readonly timer: NodeJS.Timeout } | undefined;
  #turns = 0;

  constructor(setup: GateSetup) {
    this.#setup = setup;
  }

  #stillHolds(names: string[]): boolean {
    const holdings = this.#setup.holdings();
    return names.every((name) => holdings.includes(name));
  }

  /** It shuts again when a part of the session expires or is removed. */
  get #isOpen(): boolean {
    return this.#openedWith !== undefined && this.#stillHolds(this.#openedWith);
  }

  /** Resolves when a call may start. One that goes alone is given the function to call when it has ended. */
  async enter(isWanted: () => boolean): Promise<(() => void) | undefined> {
    const lastTurn = this.#turns + MAX_TURNS;
    while (!this.#isOpen && isWanted() && this.#turns < lastTurn) {
      if (!this.#leader) return this.#lead();
      await this.#wakeup.wait();
    }
    return undefined;
  }

  #lead(): () => void {
    const endTurn = (): void => {
      if (this.#leader === leader) this.#endTurn();
    };
    const timer = setInterval(() => {
      if (!this.#setup.isConnecting()) endTurn();
    }, HEAD_START_MS);
    const leader = { timer };
    this.#leader = leader;
    return endTurn;
  }

  #endTurn(): void {
    clearInterval(this.#leader?.timer);
    this.#leader = undefined;
    this.#turns++;
    this.#wakeup.notify();
  }

  /** A call has shown what session the server gives, if any. That counts unless its own session is gone. */
  open(heldAtStart: string[]): void {
    if (!this.#stillHolds(heldAtStart)) return;
    this.#openedWith = this.#setup.holdings();
    if (this.#leader) this.#endTurn();
  }
}
