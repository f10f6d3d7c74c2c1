/**
 * What crosses a pipe between the service and a worker: two lengths, a message as JSON, and a body as it is. The body
 * is never serialised, so a large one costs little more than a copy.
 */
import { writeSync } from 'node:fs';
import type { Readable } from 'node:stream';

const PREFIX_BYTES = 8;

/** What goes before a body of this length. */
export function frameHead(message: object, bodyLength: number): Buffer {
  const text = Buffer.from(JSON.stringify(message));
  const prefix = Buffer.alloc(PREFIX_BYTES);
  prefix.writeUInt32LE(text.length, 0);
  prefix.writeUInt32LE(bodyLength, 4);
  return Buffer.concat([prefix, text]);
}

/** Blocks until all is written, so a frame arrives even if its sender never returns to the event loop. */
export function writeFrameSync(descriptor: number, message: object, body: readonly Uint8Array[] = []): void {
  const bodyLength = body.reduce((sum, chunk) => sum + chunk.length, 0);
  for (const bytes of [frameHead(message, bodyLength), ...body]) {
    for (let written = 0; written < bytes.length; ) written += writeSync(descriptor, bytes, written);
  }
}

/** Lends the same bytes each time, up to a limit, since fresh memory costs more to map than to fill. */
export function reusedSpace(mostKept: number): (length: number) => Buffer {
  let kept = Buffer.alloc(0);
  return (length) => {
    if (length > mostKept) return Buffer.allocUnsafeSlow(length);
    if (length > kept.length) kept = Buffer.allocUnsafeSlow(length);
    return kept.subarray(0, length);
  };
}

export interface FrameListener<Message> {
  /** Where the body that follows this message is to go. */
  spaceFor(message: Message, bodyLength: number): Buffer;
  onFrame(message: Message, body: Buffer): void;
}

/** Puts frames together. It lends out the space for the next bytes, so that a socket can read straight into it. */
export class FrameReader<Message> {
  readonly #spaces: Generator<Buffer, never>;
  #space: Buffer;

  constructor(listener: FrameListener<Message>) {
    this.#spaces = spacesToFill(listener);
    this.#space = this.#spaces.next().value;
  }

  space(): Buffer {
    return this.#space;
  }

  /** Says how much of `space` has been filled. */
  advance(count: number): void {
    this.#space = this.#space.subarray(count);
    while (this.#space.length === 0) this.#space = this.#spaces.next().value;
  }

  /** For a stream that brings its own buffers. */
  readFrom(stream: Readable): void {
    stream.on('data', (chunk: Buffer) => {
      for (let at = 0; at < chunk.length; ) {
        const count = chunk.copy(this.space(), 0, at);
        at += count;
        this.advance(count);
      }
    });
  }
}

function* spacesToFill<Message>(listener: FrameListener<Message>): Generator<Buffer, never> {
  const prefix = Buffer.alloc(PREFIX_BYTES);
  for (;;) {
    yield prefix;
    const text = Buffer.allocUnsafe(prefix.readUInt32LE(0));
    yield text;
    const message: Message = JSON.parse(text.toString());
    const body = listener.spaceFor(message, prefix.readUInt32LE(4));
    yield body;
    listener.onFrame(message, body);
  }
}
