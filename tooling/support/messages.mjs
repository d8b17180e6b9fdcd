import { Message } from 'apache-arrow';
import { Footer } from 'apache-arrow/fb/footer';
import { ByteBuffer } from 'flatbuffers';

/** The messages of a stream, as apache-arrow parses them. */
export function messagesOf(input, start = 0) {
  const bytes = Buffer.from(input);
  const messages = [];
  for (let at = start; at < bytes.length && bytes.readInt32LE(at + 4); ) {
    const bodyAt = at + 8 + bytes.readInt32LE(at + 4);
    const message = Message.decode(bytes.subarray(at + 8, bodyAt));
    // apache-arrow does not know every type, so a schema is left unparsed.
    const header = message.isSchema() ? {} : message.header();
    const kind = message.isSchema()
      ? 'schema'
      : message.isRecordBatch()
        ? 'batch'
        : header.isDelta
          ? 'delta'
          : 'dictionary';
    const body = bytes.subarray(bodyAt, bodyAt + message.bodyLength);
    messages.push({
      kind,
      at,
      header,
      metadata: bytes.subarray(at + 8, bodyAt),
      body,
      buffers: header.buffers?.map(({ offset, length }) => body.subarray(offset, offset + length)),
    });
    at = bodyAt + message.bodyLength;
  }
  return messages;
}

/** The dictionary messages that a file's footer lists, in its order. */
export function listedDictionaries(input) {
  const bytes = Buffer.from(input);
  const end = bytes.length - 10;
  const start = end - bytes.readInt32LE(end);
  const footer = Footer.getRootAsFooter(new ByteBuffer(bytes.subarray(start, end)));
  const messages = messagesOf(bytes, 8);
  return Array.from({ length: footer.dictionariesLength() }, (_, k) =>
    messages.find(({ at }) => at === Number(footer.dictionaries(k).offset())),
  );
}

export const kindsOf = (bytes, start) =>
  messagesOf(bytes, start)
    .map((message) => message.kind)
    .join(' ');

/** Each dictionary that a file's footer lists, as its kind and its id. */
export const footerDictionaries = (bytes) =>
  listedDictionaries(bytes).map(({ kind, header }) => `${kind} ${header.id}`);
