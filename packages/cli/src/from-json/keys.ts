// Tells which member of an object a key names. Rows mostly repeat one order, so a key is seldom made into a string.
import type { Tokenizer } from './tokenizer.js';
import { type Literal, literal } from './words.js';

interface Key<M> {
  readonly name: string;
  readonly member: M;
  /** With its quotes and its colon. */
  readonly spelling: Literal;
  /** The key that came after it the last time. */
  follower: Key<M> | undefined;
  /** The number of the last object that had it. */
  seenIn: number;
}

/** The keys of the objects at one place in the rows. */
export class KeyReader<M> {
  readonly #keys = new Map<string, Key<M>>();
  readonly #memberOf: (name: string) => M;
  #first: Key<M> | undefined;
  #previous: Key<M> | undefined;
  #numObjects = 0;

  /** `memberOf` is asked once for each key, when it first appears. */
  constructor(memberOf: (name: string) => M) {
    this.#memberOf = memberOf;
  }

  startObject(): void {
    this.#numObjects++;
    this.#previous = undefined;
  }

  /** Reads a key and its colon. */
  read(tokens: Tokenizer): M {
    const expected = this.#previous ? this.#previous.follower : this.#first;
    const key = expected && tokens.acceptAll(expected.spelling) ? expected : this.#readUnexpected(tokens);
    if (key.seenIn === this.#numObjects) tokens.refuseRepeatedKey(key.name);
    key.seenIn = this.#numObjects;
    this.#previous = key;
    return key.member;
  }

  #readUnexpected(tokens: Tokenizer): Key<M> {
    const name = tokens.key();
    const key = this.#keys.get(name) ?? this.#add(name);
    if (this.#previous) this.#previous.follower = key;
    else this.#first = key;
    return key;
  }

  #add(name: string): Key<M> {
    const spelling = literal(`${JSON.stringify(name)}:`);
    const key = { name, member: this.#memberOf(name), spelling, follower: undefined, seenIn: 0 };
    this.#keys.set(name, key);
    return key;
  }
}
