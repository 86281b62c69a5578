import { stripVTControlCharacters } from 'node:util';
import { ENTRY_SUFFIX, FORBIDDEN_IN_NAME } from '../names.ts';

/** For `tree`, so that its colours tell an empty folder and a dangling link from an entry. */
export const TREE_COLORS = 'no=00:fi=00:ln=01;36:di=01;34:or=01;31:mi=01;31';

const BRANCH = /^((?:[|│ ][ \u00a0]{3})*)[|`├└][-─]{2} (.*)$/u;
const COLUMNS_PER_LEVEL = 4;

/** The entries in the tree that `pass ls` and its kin print, with ASCII or box-drawing lines. */
export function parseTree(output: string): string[] {
  const [heading = '', ...lines] = output.split('\n');
  // Some print tree's own output: the store's path, then every file with its suffix.
  const suffix = stripVTControlCharacters(heading).startsWith('/') ? ENTRY_SUFFIX : '';
  const nodes = lines.flatMap((line) => {
    const [, indent, label] = BRANCH.exec(stripVTControlCharacters(line)) ?? [];
    if (indent === undefined || label === undefined) return [];
    const isColoured = line.includes('\x1b[');
    const isLink = !isColoured || line.includes('\x1b[01;36m') || line.includes('\x1b[01;31m');
    const name = isLink ? label.replace(/ -> .*/, '') : label;
    const isEntry = !line.includes('\x1b[01;34m') && !line.includes('\x1b[01;31m') && !name.endsWith('/');
    return { depth: indent.length / COLUMNS_PER_LEVEL, name: name.replace(/\/$/, ''), isEntry };
  });

  const path: string[] = [];
  const names = nodes.flatMap(({ depth, name, isEntry }, index) => {
    path.splice(depth, path.length, name);
    const hasChildren = (nodes[index + 1]?.depth ?? 0) > depth;
    if (!isEntry || hasChildren || !name.endsWith(suffix)) return [];
    const whole = path.join('/');
    return whole.slice(0, whole.length - suffix.length);
  });
  return [...new Set(names)].filter((name) => name !== '' && !FORBIDDEN_IN_NAME.test(name));
}
