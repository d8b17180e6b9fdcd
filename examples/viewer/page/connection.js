// Calls the methods of worker/main.js. Each file has a worker of its own, so closing it frees all that it held.

export class Connection {
  #worker = new Worker(new URL('../worker/main.js', import.meta.url), { type: 'module' });
  #calls = new Map();
  #nextId = 0;

  constructor() {
    this.#worker.addEventListener('message', ({ data }) => this.#receive(data));
    this.#worker.addEventListener('error', ({ message = 'the worker did not start' }) => {
      for (const id of this.#calls.keys()) this.#receive({ id, error: new Error(message) });
    });
  }

  call(method, input, onProgress) {
    const id = this.#nextId++;
    this.#worker.postMessage({ id, method, input });
    return new Promise((resolve, reject) => this.#calls.set(id, { resolve, reject, onProgress }));
  }

  /** Calls under way never settle, so that nothing of this file is drawn over the next one. */
  close() {
    this.#worker.terminate();
    this.#calls.clear();
  }

  #receive({ id, percent, result, error }) {
    const call = this.#calls.get(id);
    if (!call) return;
    if (percent !== undefined) return call.onProgress?.(percent);
    this.#calls.delete(id);
    if (error) call.reject(error);
    else call.resolve(result);
  }
}

/**
 * Calls that come while `task` runs become one more run after it. A task that reads the state when it starts thus
 * ends on the latest one, and fast typing or scrolling queues no stale work in the worker.
 */
export function coalesced(task) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}
