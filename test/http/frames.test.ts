import { PassThrough } from 'node:stream';
import { finished } from 'node:stream/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrameReader, frameHead } from '../../src/workers/frames.ts';

const frame = fc.record({
  message: fc.record({ text: fc.string({ unit: 'grapheme' }) }, { noNullPrototype: true }),
  body: fc.uint8Array({ maxLength: 40 }).map((bytes) => Buffer.from(bytes)),
});

test('frames come out of a pipe whole and in order, wherever it cuts them', async () => {
  const cuts = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(fc.array(frame), cuts, async (frames, lengths) => {
      const [pipe, heard] = [new PassThrough(), []];
      new FrameReader({
        spaceFor: (_message, length) => Buffer.alloc(length),
        onFrame: (message, body) => heard.push({ message, body }),
      }).readFrom(pipe);
      const bytes = Buffer.concat(frames.flatMap(({ message, body }) => [frameHead(message, body.length), body]));
      for (let at = 0, turn = 0; at < bytes.length; turn++) {
        const chunk = bytes.subarray(at, at + lengths[turn % lengths.length]);
        pipe.write(chunk);
        at += chunk.length;
      }
      await finished(pipe.end());
      expect(heard).toEqual(frames);
    }),
  );
});
