import { filesOf, META_SUFFIX } from '../../entry/layout.ts';
import type { GpgCall } from '../../gpg/run-gpg.ts';
import { explain, Failure, type Problem } from '../../protocol/problem.ts';
import { EntryReader } from '../../store/entry-reader.ts';
import { checkName } from '../../store/names.ts';
import type { Vault } from '../session.ts';
import type { Operation } from './operation.ts';

export const rename: Operation<'rename'> = async (params, vault, call) => {
  const { backend } = vault;
  const [from, to, replace = false] = [checkName(params.name), checkName(params.to), params.replace];
  const files = await filesNamed(vault, from, call);
  const targets = files.map((file) => checkName(to + file.slice(from.length)));
  const [main = from] = files;
  // Left in place, these would become part of the entry, and give it another site's login and URL.
  const candidates = main === from ? [to + META_SUFFIX] : await filesNamed(vault, to, call);
  const strays = candidates.filter((file) => ![...files, ...targets].includes(file));
  const inTheWay: string[] = [];
  for (const file of [...targets, ...strays]) if (await backend.has(file, call)) inTheWay.push(file);
  if (!replace && inTheWay.length > 0 && (await backend.has(main, call))) {
    throw new Failure({ cause: 'entry-exists', subject: inTheWay[0] });
  }

  const warnings: Problem[] = [];
  for (const [index, file] of files.entries()) {
    warnings.push(...(await backend.move(file, targets[index] as string, replace, call)));
  }
  for (const file of strays.filter((stray) => inTheWay.includes(stray)))
    warnings.push(...(await backend.remove(file, call)));
  return { warnings: warnings.map(explain) };
};

export const remove: Operation<'remove'> = async ({ name }, vault, call) => {
  const warnings: Problem[] = [];
  for (const file of await filesNamed(vault, checkName(name), call)) {
    warnings.push(...(await vault.backend.remove(file, call)));
  }
  return { warnings: warnings.map(explain) };
};

/** An entry's name stands for all its files. The name of one file in a file-structure folder stands for that alone. */
async function filesNamed({ backend, settings }: Vault, name: string, call: GpgCall): Promise<string[]> {
  const layout = await new EntryReader(backend, settings.fieldNames, call).layoutOf(name);
  return layout?.name === name ? filesOf(layout) : [name];
}
