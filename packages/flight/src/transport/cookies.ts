interface Cookie {
  readonly name: string;
  /** Absent if the server removes the cookie. */
  readonly value: string | undefined;
  readonly expiresAt: number;
}

function splitPair(text: string): { name: string; value: string } {
  const at = text.indexOf('=');
  return at < 0 ? { name: '', value: '' } : { name: text.slice(0, at).trim(), value: text.slice(at + 1).trim() };
}

/** By RFC 6265, `Max-Age` wins over `Expires`, and one that cannot be read is ignored. */
function expiryOf(attributes: string[]): number {
  const values = new Map(attributes.map(splitPair).map(({ name, value }) => [name.toLowerCase(), value]));
  const byAge = Date.now() + 1000 * Number.parseInt(values.get('max-age') ?? '', 10);
  const byDate = Date.parse(values.get('expires') ?? '');
  return [byAge, byDate].find((time) => !Number.isNaN(time)) ?? Number.POSITIVE_INFINITY;
}

/** The latest value that a server gave for each name, even if it has expired. One that it removed has none. */
export type CookieValues = Map<string, string | undefined>;

export function parseCookie(setCookie: string): Cookie {
  const [pair, ...attributes] = setCookie.split(';');
  const { name, value } = splitPair(pair);
  const expiresAt = expiryOf(attributes);
  return { name, value: expiresAt > Date.now() ? value : undefined, expiresAt };
}

/** The cookies of one server. They go back to it alone, so `Domain` and `Path` have no say. */
export class CookieJar {
  #cookies = new Map<string, Cookie>();

  put(cookie: Cookie): void {
    if (cookie.name) this.#cookies.set(cookie.name, cookie);
  }

  remove(name: string): void {
    this.#cookies.delete(name);
  }

  latest(): CookieValues {
    return new Map(Array.from(this.#cookies, ([name, { value }]) => [name, value]));
  }

  /** The values that have not expired, by name. */
  current(): Map<string, string> {
    const values = new Map<string, string>();
    for (const [name, { value, expiresAt }] of this.#cookies) {
      if (value !== undefined && expiresAt > Date.now()) values.set(name, value);
    }
    return values;
  }
}
