// Two things that gRPC's library knows of a call and does not tell. It drops a last message that is cut short, and
// it decodes only some escapes of an error's text, after which `%3D` and `%253D` look alike. No public interface
// leads to either, so this file, and no other, reads the library's private members.
import { type ClientHttp2Stream, constants, type IncomingHttpHeaders } from 'node:http2';
import { type Channel, type StatusObject, status as statuses } from '@grpc/grpc-js';

export type GrpcCall = ReturnType<Channel['createCall']>;

/** The library's `Http2SubchannelCall`. */
interface WireCall {
  readonly http2Stream?: ClientHttp2Stream;
  /** Its state is 0 between messages. */
  readonly decoder?: { readonly readState: number };
}

/** The library's `LoadBalancingCall`: one try at a call, which has the call's number. */
interface Attempt {
  child: WireCall | null;
  getCallNumber(): number;
}

interface ChannelInternals {
  readonly internalChannel: { createLoadBalancingCall(...settings: unknown[]): Attempt };
}

const CONTINUATION = '%[89ab][\\da-f]';
/** The escapes of one character in UTF-8. */
const ESCAPED_CHARACTER = `%[0-7][\\da-f]|%[cd][\\da-f]${CONTINUATION}|%e[\\da-f](${CONTINUATION}){2}|%f[0-4](${CONTINUATION}){3}`;

/** What is no valid escape stays as it is. Node gives a header's bytes as Latin-1. */
function decodeErrorText(header: string): string {
  const text = Buffer.from(header, 'latin1').toString();
  return text.replace(new RegExp(ESCAPED_CHARACTER, 'gi'), (escaped) => {
    try {
      return decodeURIComponent(escaped);
    } catch {
      return escaped;
    }
  });
}

/** Watches the HTTP/2 stream of one call. */
export class Tap {
  readonly #onRefused: () => void;
  #wire: WireCall | undefined;
  #lastHeaders: IncomingHttpHeaders = {};

  /** `onRefused` runs when the server refuses the stream, before gRPC sends the call a second time. */
  constructor(onRefused: () => void) {
    this.#onRefused = onRefused;
  }

  attach(wire: WireCall): void {
    this.#wire = wire;
    const stream = wire.http2Stream;
    const keep = (headers: IncomingHttpHeaders): void => {
      this.#lastHeaders = headers;
    };
    stream?.on('response', keep).on('trailers', keep);
    stream?.on('close', () => {
      if (stream.rstCode === constants.NGHTTP2_REFUSED_STREAM) this.#onRefused();
    });
  }

  get isInsideMessage(): boolean {
    return Boolean(this.#wire?.decoder?.readState);
  }

  /** The text of a status, from the server's own bytes if it is the server's status. */
  textOf({ code, details }: StatusObject): string {
    const { 'grpc-status': sentCode, 'grpc-message': sentText } = this.#lastHeaders;
    const isFromServer = code !== statuses.OK && Number(sentCode) === code && typeof sentText === 'string';
    return isFromServer ? decodeErrorText(sentText) : details;
  }
}

/** Gives a map in which to put a tap under the number of each of the channel's calls, for as long as it runs. */
export function tapChannel(channel: Channel): Map<number, Tap> {
  const taps = new Map<number, Tap>();
  const { internalChannel } = channel as unknown as ChannelInternals;
  const createAttempt = internalChannel.createLoadBalancingCall.bind(internalChannel);
  internalChannel.createLoadBalancingCall = (...settings) => {
    const attempt = createAttempt(...settings);
    return Object.defineProperty(attempt, 'child', {
      configurable: true,
      get: () => null,
      set(wire: WireCall) {
        Object.defineProperty(attempt, 'child', { value: wire, writable: true });
        taps.get(attempt.getCallNumber())?.attach(wire);
      },
    });
  };
  return taps;
}
