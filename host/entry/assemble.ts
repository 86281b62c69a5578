import type { FieldNames } from '../protocol/messages.ts';
import type { Layout } from './layout.ts';
import { OTP_URI, parseEntry, type Stated } from './parse.ts';

/** What the files of an entry say together. */
export function assembleEntry(layout: Layout, textOf: (file: string) => string, names: FieldNames): Stated {
  const main = textOf(layout.main);
  const stated = parseEntry(layout.meta ? `${linesOf(main).join('\n')}\n${textOf(layout.meta)}` : main, names);
  if (layout.login) stated.login = firstLine(textOf(layout.login));
  if (layout.url) stated.urls = [...urlsInUrlFile(textOf(layout.url), names), ...stated.urls];
  if (layout.otp) stated.otp = secretInOtpFile(textOf(layout.otp), names);
  return stated;
}

/** Without the empty line that follows the last newline. */
export function linesOf(text: string): string[] {
  return text.replace(/\n$/, '').split('\n');
}

export function urlsInUrlFile(text: string, names: FieldNames): string[] {
  const stated = parseEntry(`\n\n${text}`, names).urls;
  const more = linesOf(text).filter((line) => /^[^\s:@.]+\.[^\s:@]+$/.test(line));
  return [...new Set([...stated, ...more])];
}

export function secretInOtpFile(text: string, names: FieldNames): string {
  const first = firstLine(text);
  return OTP_URI.test(first) ? first : (parseEntry(`\n${text}`, names).otp ?? first);
}

function firstLine(text: string): string {
  return (text.split('\n', 1)[0] as string).trim();
}
