import type { FieldNames } from '../protocol/messages.ts';
import { assembleEntry, linesOf } from './assemble.ts';
import type { Layout } from './layout.ts';

/** The new text of each file that changes when the password, and perhaps the login, are set. Other lines stay. */
export function setCredentials(
  layout: Layout,
  textOf: (file: string) => string,
  { password, login }: { password: string; login?: string | undefined },
  names: FieldNames,
): Map<string, string> {
  const stated = assembleEntry(layout, textOf, names);
  const main = linesOf(textOf(layout.main));
  const meta = layout.meta ? linesOf(textOf(layout.meta)) : [];
  const edited = new Map<string, string[]>([[layout.main, main]]);
  const lineAt = (index: number): string => main[index] ?? meta[index - main.length] ?? '';
  const setLine = (index: number, text: string): void => {
    if (index < main.length || !layout.meta) main[index] = text;
    else edited.set(layout.meta, Object.assign(meta, { [index - main.length]: text }));
  };
  const loginLine = `${names.login[0] ?? 'login'}: ${login}`;

  if (login !== undefined && layout.login) {
    edited.set(layout.login, linesOf(textOf(layout.login)).with(0, login));
  } else if (login !== undefined && stated.lineOf.login !== undefined) {
    const label = labelOf(lineAt(stated.lineOf.login));
    setLine(stated.lineOf.login, label ? `${label}: ${login}` : loginLine);
  }

  const { password: passwordLine } = stated.lineOf;
  if (passwordLine === undefined) main.unshift(password);
  else if (passwordLine === 0) setLine(0, password);
  else {
    // `pass -c` copies the first line, so a copy of the password there must not go stale.
    const isCopy = main[0] === stated.password;
    // A label's value is trimmed. A password that would not survive that takes the first line, and the label is emptied.
    const fitsLabel = password !== '' && password === password.trim();
    setLine(passwordLine, `${labelOf(lineAt(passwordLine))}:${fitsLabel ? ` ${password}` : ''}`);
    if (isCopy || (!fitsLabel && main[0] === '')) setLine(0, password);
    else if (!fitsLabel) main.unshift(password);
  }

  if (login !== undefined && !layout.login && stated.lineOf.login === undefined) {
    // At the very end, so that no bare line changes its number.
    setLine(main.length + meta.length, loginLine);
  }
  return new Map([...edited].map(([file, lines]) => [file, `${lines.join('\n')}\n`]));
}

function labelOf(line: string): string {
  return line.slice(0, Math.max(0, line.indexOf(':')));
}
