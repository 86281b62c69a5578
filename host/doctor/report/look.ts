import { sep } from 'node:path';
import type { Colors } from 'picocolors/types.js';
import { printable } from '../../protocol/text/printable.ts';

export interface Look {
  colors: Colors;
  /** Without it, lines are not wrapped. */
  width: number | undefined;
  /** Shown as `~`. */
  home: string;
}

/** Text for people, as lines that fit beside `indent` columns and cannot steer a terminal. */
export function prose(text: string, { width, home }: Look, indent = 0): string[] {
  const short = home.length > 1 ? text.replaceAll(` ${home}${sep}`, ` ~${sep}`) : text;
  return short.split('\n').flatMap((line) => wrap(printable(line), width ? width - indent : Number.POSITIVE_INFINITY));
}

/** `1 entry`, `1,200 entries`. */
export function count(number: number, one: string, many = `${one}s`): string {
  return `${String(number).replace(/\B(?=(\d{3})+$)/g, ',')} ${number === 1 ? one : many}`;
}

function wrap(line: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of line.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
