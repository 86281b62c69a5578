import type { Problem } from './problem.ts';

const HEADER_BYTES = 4;

/** A message, or why a frame holds none. */
export type Frame = { message: unknown } | { problem: Problem };

export function encodeFrame(message: unknown): Buffer {
  const body = Buffer.from(JSON.stringify(message));
  return Buffer.concat([new Uint8Array(Uint32Array.of(body.length).buffer), body]);
}

/** Cuts frames out of a stream, however its chunks are split or joined. */
export class FrameDecoder {
  readonly #maxBytes: number;
  #chunks: Buffer[] = [];
  #buffered = 0;
  #bodyBytes: number | undefined;
  #bytesToSkip = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  /** An oversized frame is reported at its header, and its body is dropped as it arrives. */
  push(chunk: Buffer): Frame[] {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    const frames: Frame[] = [];
    for (let frame = this.#next(); frame; frame = this.#next()) frames.push(frame);
    return frames;
  }

  /** Reports a frame that the end of the stream cut short. */
  end(): Frame[] {
    if (this.#buffered === 0 && this.#bodyBytes === undefined) return [];
    return [invalid('The input ended in the middle of a frame.')];
  }

  #next(): Frame | undefined {
    if (this.#bytesToSkip > 0) {
      this.#bytesToSkip -= this.#take(Math.min(this.#bytesToSkip, this.#buffered)).length;
    }
    if (this.#bodyBytes === undefined) {
      if (this.#buffered < HEADER_BYTES) return undefined;
      const [length = 0] = new Uint32Array(Uint8Array.from(this.#take(HEADER_BYTES)).buffer);
      if (length > this.#maxBytes) {
        this.#bytesToSkip = length;
        const detail = `A message may have ${this.#maxBytes} bytes, and this one claims ${length}.`;
        return { problem: { cause: 'too-large', detail } };
      }
      this.#bodyBytes = length;
    }
    if (this.#buffered < this.#bodyBytes) return undefined;
    const body = this.#take(this.#bodyBytes);
    this.#bodyBytes = undefined;
    return parseBody(body);
  }

  #take(bytes: number): Buffer {
    const all = this.#chunks.length === 1 ? (this.#chunks[0] as Buffer) : Buffer.concat(this.#chunks);
    this.#buffered -= bytes;
    this.#chunks = this.#buffered > 0 ? [all.subarray(bytes)] : [];
    return all.subarray(0, bytes);
  }
}

function parseBody(body: Buffer): Frame {
  try {
    return { message: JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body)) };
  } catch {
    // The parser's own message quotes the input, which may be a password.
    return invalid('The frame is not JSON in UTF-8.');
  }
}

function invalid(detail: string): Frame {
  return { problem: { cause: 'request-invalid', detail } };
}
