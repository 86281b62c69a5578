import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../config/settings.ts';
import { shellCommand } from '../protocol/text/shell-quote.ts';

/** A line of gpg.conf or one of its siblings. */
export interface OptionLine {
  file: string;
  /** From 1. */
  line: number;
  name: string;
  value: string;
}

const SYSTEM_FOLDER = '/etc/gnupg';

/** The options of these files, the system's first, so that the last of a name wins. */
export function readOptions(settings: Settings, ...fileNames: string[]): OptionLine[] {
  return [SYSTEM_FOLDER, settings.gnupgHome].flatMap((folder) =>
    fileNames.flatMap((name) => {
      const file = join(folder, name);
      return parseOptions(file, readIfThere(file));
    }),
  );
}

export function findOption(options: readonly OptionLine[], name: string): OptionLine | undefined {
  return options.findLast((option) => option.name === name);
}

export function placeOf({ file, line }: Pick<OptionLine, 'file' | 'line'>): string {
  return `${file}:${line}`;
}

/** A problem's subject and command, for a line that has to go. */
export function aboutLine(option: OptionLine): { subject: string; commands: string[] } {
  return { subject: placeOf(option), commands: [shellCommand('sed', '-i.bak', `${option.line}s/^/# /`, option.file)] };
}

/** Reads as GnuPG 2 does: it passes over a BOM, and knows no UTF-16. */
export function parseOptions(file: string, text: string): OptionLine[] {
  return text
    .replace(/^\ufeff/, '')
    .split('\n')
    .flatMap((content, index) => {
      const [, name, rest = ''] = /^[ \t]*([^ \t\r#][^ \t\r]*)(.*)$/s.exec(content) ?? [];
      if (!name) return [];
      return [{ file, line: index + 1, name, value: rest.trim().replace(/^"(.*?)"?$/s, '$1') }];
    });
}

export function readIfThere(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
