import type { Metadata } from '@grpc/grpc-js';
import { CookieJar, type CookieValues, parseCookie } from './cookies.js';
import { type HeaderMap, headerText, toHeaderMap } from './headers.js';
import type { ConnectOptions } from './options.js';
import { secretsIn } from './redact.js';

/** Where servers that answer a handshake with a payload expect that payload back. */
const HANDSHAKE_TOKEN = 'auth-token-bin';

function authorizationOf({ token, username, password = '' }: ConnectOptions): string | undefined {
  if (token !== undefined) return `Bearer ${headerText(token, 'the token')}`.trim();
  if (username !== undefined) return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
  return undefined;
}

/** What a server had given the client at some moment. */
export interface Session {
  authorization: string | undefined;
  readonly handshakeToken: Buffer | undefined;
  readonly cookies: CookieValues;
}

/** Who the client is to one server: the headers that the caller gave, and the token and cookies that it was given. */
export class Identity {
  #given: HeaderMap;
  #password: string;
  #authorization: string | undefined;
  #handshakeToken: Buffer | undefined;
  #cookies = new CookieJar();
  #lender: Identity | undefined;

  /** A server that the caller trusts borrows from the identity of the first. What it sets stays its own. */
  constructor(options: ConnectOptions, lender?: Identity) {
    this.#given = toHeaderMap(options.headers);
    this.#password = options.password ?? '';
    this.#lender = lender;
    const authorization = authorizationOf(options);
    if (authorization) this.#given.set('authorization', authorization);
  }

  /** The headers of a call, with those that the caller gave for it alone. */
  headers(extra: HeaderMap = new Map()): HeaderMap {
    const headers = new Map(this.#lender?.headers() ?? this.#given);
    if (this.#handshakeToken) {
      headers.delete('authorization');
      headers.set(HANDSHAKE_TOKEN, this.#handshakeToken);
    }
    if (this.#authorization) headers.set('authorization', this.#authorization);
    for (const [name, value] of extra) headers.set(name, value);

    const cookies = this.#cookies.current();
    if (!cookies.size) return headers;
    const given = String(headers.get('cookie') ?? '').split(/; */);
    const kept = given.filter((pair) => pair && !cookies.has(pair.split('=')[0]));
    return headers.set('cookie', [...kept, ...Array.from(cookies, ([name, value]) => `${name}=${value}`)].join('; '));
  }

  /** For calls in another name: the caller's headers, and nothing that the server gave. */
  inNameOf(authorization: string | Buffer): Identity {
    if (this.#lender) return this.#lender.inNameOf(authorization);
    const other = new Identity({ password: this.#password });
    other.#given = new Map(this.#given).set('authorization', authorization);
    return other;
  }

  session(): Session {
    return {
      authorization: this.#authorization,
      handshakeToken: this.#handshakeToken,
      cookies: this.#cookies.latest(),
    };
  }

  /** The names under which the server's token and cookies are sent now. */
  holdings(): string[] {
    const hasToken = this.#authorization !== undefined || this.#handshakeToken !== undefined;
    return [...(hasToken ? ['token'] : []), ...Array.from(this.#cookies.current().keys(), (name) => `cookie ${name}`)];
  }

  /**
   * Takes cookies and a new token from the headers or the trailers of an answer. Each replaces only the value that
   * its call has `seen`, so a late answer cannot undo a newer one. Says whether the answer has a rival value: one
   * that is news to its call, and came too late.
   */
  learn(answer: Metadata, seen: Session): { hasRival: boolean } {
    let hasRival = false;
    function mayReplace(offered: string | undefined, known: string | undefined, held: string | undefined): boolean {
      if (known !== held && offered !== undefined && offered !== known && offered !== held) hasRival = true;
      return known === held;
    }

    for (const header of answer.get('set-cookie')) {
      const cookie = parseCookie(String(header));
      const { name, value } = cookie;
      if (!mayReplace(value, seen.cookies.get(name), this.#cookies.latest().get(name))) continue;
      this.#cookies.put(cookie);
      seen.cookies.set(name, value);
    }
    const token = answer.get('authorization')[0]?.toString();
    if (token && mayReplace(token, seen.authorization, this.#authorization)) {
      this.#authorization = token;
      seen.authorization = token;
    }
    return { hasRival };
  }

  /** Drops what the server has refused, unless it has been replaced since. Says whether the token was the current one. */
  forget(refused: Session): boolean {
    if (refused.authorization !== this.#authorization || refused.handshakeToken !== this.#handshakeToken) return false;
    this.forgetToken();
    for (const [name, value] of this.#cookies.latest()) {
      if (refused.cookies.get(name) === value) this.#cookies.remove(name);
    }
    return true;
  }

  learnHandshakePayload(payload: Uint8Array): void {
    if (payload.length && !this.#authorization) this.#handshakeToken = Buffer.from(payload);
  }

  forgetToken(): void {
    this.#authorization = undefined;
    this.#handshakeToken = undefined;
  }

  secrets(): string[] {
    return [
      this.#password,
      ...secretsIn(this.#given),
      ...secretsIn(this.headers()),
      ...(this.#lender?.secrets() ?? []),
    ];
  }
}
