import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeFrame, FrameDecoder } from './framing.ts';

const header = (length) => Buffer.from(Uint32Array.of(length).buffer);
const causes = (frames) => frames.map((frame) => frame.problem?.cause ?? frame.message);

test('messages come out whole however the stream is split or joined', () => {
  fc.assert(
    fc.property(
      fc.array(fc.jsonValue()),
      fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
      (messages, sizes) => {
        const stream = Buffer.concat(messages.map(encodeFrame));
        const decoder = new FrameDecoder(1e6);
        const frames = [];
        for (let offset = 0, turn = 0; offset < stream.length; turn++) {
          const end = offset + sizes[turn % sizes.length];
          frames.push(...decoder.push(stream.subarray(offset, end)));
          offset = end;
        }
        expect(JSON.stringify([...frames, ...decoder.end()])).toBe(
          JSON.stringify(messages.map((message) => ({ message }))),
        );
      },
    ),
  );
});

test('any bytes give frames or problems, never an exception', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array()), (chunks) => {
      const decoder = new FrameDecoder(64);
      for (const frame of [...chunks.flatMap((chunk) => decoder.push(Buffer.from(chunk))), ...decoder.end()]) {
        expect('message' in frame || ['request-invalid', 'too-large'].includes(frame.problem.cause)).toBe(true);
      }
    }),
  );
});

test('an oversized frame is refused at its header, and the next one is read', () => {
  const decoder = new FrameDecoder(10);
  expect(causes(decoder.push(header(11)))).toEqual(['too-large']);
  expect(decoder.push(Buffer.alloc(5))).toEqual([]);
  expect(causes(decoder.push(Buffer.concat([Buffer.alloc(6), encodeFrame('next')])))).toEqual(['next']);
});

test.each([
  ['empty', Buffer.alloc(0)],
  ['not JSON', Buffer.from('hunter2')],
  ['not UTF-8', Buffer.from([0x22, 0xff, 0x22])],
])('a frame that is %s is invalid, and is not quoted', (_what, body) => {
  const frames = new FrameDecoder(100).push(Buffer.concat([header(body.length), body]));
  expect(causes(frames)).toEqual(['request-invalid']);
  expect(JSON.stringify(frames)).not.toContain('hunter2');
});

test('a stream that ends inside a frame says so', () => {
  const decoder = new FrameDecoder(100);
  decoder.push(encodeFrame('cut short').subarray(0, -1));
  expect(causes(decoder.end())).toEqual(['request-invalid']);
});
