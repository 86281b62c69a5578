import { createInterface } from 'node:readline';
import picocolors from 'picocolors';
import type { Look } from '../doctor/report/look.ts';
import { machineOf } from '../install/machine.ts';

const WIDEST = 110;
const NARROWEST = 40;
const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_EVERY_MS = 200;

/** Colour and wrapping only on a terminal. */
export function lookOf(stream: NodeJS.WriteStream): Look {
  return {
    colors: picocolors.createColors(isSmart(stream) && !process.env.NO_COLOR),
    width: stream.isTTY ? Math.max(NARROWEST, Math.min(stream.columns || WIDEST, WIDEST)) : undefined,
    home: machineOf(process.env).home,
  };
}

export interface ProgressLine {
  show(title: string, done: number, total: number): void;
  clear(): void;
}

/** One line on a terminal that overwrites itself. Quick work never shows it. */
export function progressLine(stream: NodeJS.WriteStream): ProgressLine {
  let last = performance.now();
  let isShown = false;
  return {
    show(title, done, total) {
      if (!isSmart(stream) || performance.now() - last < PROGRESS_EVERY_MS) return;
      last = performance.now();
      isShown = true;
      stream.write(`${CLEAR_LINE}${title}: ${done.toLocaleString('en')} of ${total.toLocaleString('en')}`);
    },
    clear() {
      if (isShown) stream.write(CLEAR_LINE);
      isShown = false;
    },
  };
}

export interface Questions {
  /** Only a yes is a yes: an empty line and the end of the input are not. */
  confirm(question: string): Promise<boolean>;
  close(): void;
}

export function questionsOn(input: NodeJS.ReadStream, output: NodeJS.WriteStream): Questions {
  const reader = createInterface({ input, terminal: false });
  const answers = reader[Symbol.asyncIterator]();
  return {
    async confirm(question) {
      output.write(`${question} [y/N] `);
      const { value = '', done } = await answers.next();
      if (done || !input.isTTY) output.write('\n');
      return /^y(es)?$/i.test(value.trim());
    },
    close: () => reader.close(),
  };
}

function isSmart(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
}
