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
  let last = Date.now();
  let isShown = false;
  return {
    show(title, done, total) {
      if (!isSmart(stream) || Math.abs(Date.now() - last) < PROGRESS_EVERY_MS) return;
      last = Date.now();
      isShown = true;
      stream.write(`${CLEAR_LINE}${title}: ${done.toLocaleString('en')} of ${total.toLocaleString('en')}`);
    },
    clear() {
      if (isShown) stream.write(CLEAR_LINE);
      isShown = false;
    },
  };
}

function isSmart(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
}
