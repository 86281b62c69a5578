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
  // A .meta file that is there already would become part of the entry, with another site's login and URL.
  const adopted = files[0] === from && files.length === 1 ? [to + META_SUFFIX] : [];
  for (const target of replace ? [] : [...targets, ...adopted]) {
    const isInTheWay = (await backend.has(files[0] as string, call)) && (await backend.has(target, call));
    if (isInTheWay) throw new Failure({ cause: 'entry-exists', subject: target });
  }
  const warnings: Problem[] = [];
  for (const [index, file] of files.entries()) {
    warnings.push(...(await backend.move(file, targets[index] as string, replace, call)));
  }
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
