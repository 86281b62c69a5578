import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeText } from '../../host/protocol/text/decode.ts';
import { UsageError } from '../usage-error.ts';

export const MAX_PAGE_BYTES = 16 * 1024 * 1024;

/** Text in other encodings reads as UTF-8 here and there by chance, but not this many times for each failure. */
const STRAY_RATIO = 4;

export interface LabelledPage {
  name: string;
  read(): Promise<string>;
}

/** The HTML files directly in a folder, by name. */
export async function listPages(folder: string): Promise<LabelledPage[]> {
  const files = await readdir(folder).catch(({ code }: NodeJS.ErrnoException) => {
    const problem = code === 'ENOENT' ? 'does not exist' : code === 'ENOTDIR' ? 'is not a folder' : 'cannot be read';
    throw new UsageError(`${folder} ${problem}.`);
  });
  const names = files.filter((name) => /^[^.].*\.html?$/i.test(name)).sort();
  if (names.length === 0) throw new UsageError(`${folder} holds no .html file.`);
  return names.map((name) => ({ name, read: () => readPage(join(folder, name)) }));
}

async function readPage(path: string): Promise<string> {
  const file = await stat(path);
  if (!file.isFile()) throw new Error('it is not a file');
  if (file.size > MAX_PAGE_BYTES) throw new Error(`it is larger than ${MAX_PAGE_BYTES / 1024 / 1024} MiB`);
  const html = decodePage(await readFile(path));
  if (!/<[a-z]/i.test(html)) throw new Error('it holds no HTML');
  return html;
}

/** A saved page that is not UTF-8 is usually in the encoding that it declares, such as Shift JIS or Windows-1251. */
export function decodePage(bytes: Buffer): string {
  const utf8 = bytes.toString('utf8');
  // One stray byte does not make a page something else.
  if (count(utf8, /[\u0080-\ufffc]/g) > STRAY_RATIO * count(utf8, /\ufffd/g)) return decodeText(Buffer.from(utf8));
  const declared = /<meta[^>]{1,200}charset=["']?([\w-]+)/i.exec(bytes.toString('latin1', 0, 4096))?.[1];
  if (!declared || /^(utf|iso-8859-1$|windows-1252)/i.test(declared)) return decodeText(bytes);
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    return decodeText(bytes);
  }
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
