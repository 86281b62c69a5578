import { splitName } from '../split-name.ts';

/** One line of the list. `key` stays the same while folders open and close. */
export type Row =
  | { kind: 'heading'; key: string; section: Heading }
  | { kind: 'folder'; key: string; name: string; depth: number; size: number; isOpen: boolean }
  | { kind: 'entry'; key: string; name: string; depth: number; section: Section };

type Heading = 'thisPage' | 'allEntries';
type Section = Heading | 'found';

export interface Folder {
  name: string;
  folders: Map<string, Folder>;
  entries: string[];
  /** Entries at any depth below. */
  size: number;
}

const compare = new Intl.Collator(undefined, { numeric: true }).compare;

export function buildTree(names: readonly string[]): Folder {
  const root = emptyFolder('');
  for (const name of names) {
    let folder = root;
    folder.size++;
    for (const part of name.split('/').slice(0, -1)) {
      const child = folder.folders.get(part) ?? emptyFolder(folder === root ? part : `${folder.name}/${part}`);
      folder.folders.set(part, child);
      folder = child;
      folder.size++;
    }
    folder.entries.push(name);
  }
  return root;
}

/** Only open folders are sorted, so a large store costs little more than its top level. */
export function treeRows(folder: Folder, open: ReadonlySet<string>, foldersFirst: boolean, depth = 0): Row[] {
  const items: { name: string; child?: Folder }[] = [
    ...Array.from(folder.folders.values(), (child) => ({ name: child.name, child })),
    ...folder.entries.map((name) => ({ name })),
  ];
  items.sort((a, b) => (foldersFirst ? Number(!a.child) - Number(!b.child) : 0) || compare(a.name, b.name));
  return items.flatMap(({ name, child }): Row[] => {
    if (!child) return [entryRow(name, 'allEntries', depth)];
    const isOpen = open.has(name);
    const row: Row = { kind: 'folder', key: folderKey(name), name, depth, size: child.size, isOpen };
    return isOpen ? [row, ...treeRows(child, open, foldersFirst, depth + 1)] : [row];
  });
}

export function entryRow(name: string, section: Section, depth = 0): Row {
  return { kind: 'entry', key: `${section}:${name}`, name, depth, section };
}

export function headed(section: Heading, rows: Row[]): Row[] {
  return rows.length > 0 ? [{ kind: 'heading', key: section, section }, ...rows] : [];
}

/** The row `steps` away that is no heading. It stops at the ends. */
export function rowAfter(rows: readonly Row[], index: number, steps: number): Row | undefined {
  const target = Math.max(0, Math.min(rows.length - 1, index + steps));
  if (rows[target]?.kind !== 'heading') return rows[target];
  return rows[steps < 0 && target > 0 ? target - 1 : target + 1];
}

export function parentKey(name: string): string {
  return folderKey(splitName(name).folder);
}

function folderKey(name: string): string {
  return `folder:${name}`;
}

function emptyFolder(name: string): Folder {
  return { name, folders: new Map(), entries: [], size: 0 };
}
