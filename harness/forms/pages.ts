import { isUtf8 } from 'node:buffer';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeText } from '../../host/protocol/text/decode.ts';
import { UsageError } from '../usage-error.ts';

export const MAX_PAGE_BYTES = 16 * 1024 * 1024;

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
  const declared = /<meta[^>]{1,200}charset=["']?([\w-]+)/i.exec(bytes.toString('latin1', 0, 4096))?.[1];
  if (!declared || isUtf8(bytes) || /^(utf|iso-8859-1$|windows-1252)/i.test(declared)) return decodeText(bytes);
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    return decodeText(bytes);
  }
}
