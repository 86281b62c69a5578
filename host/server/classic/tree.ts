/** A folder's key ends in `/`, so that an entry and a folder may share a name. */
type Folder = Map<string, Folder | undefined>;

/** The listing as `pass ls` draws it in ASCII. */
export function drawTree(names: readonly string[]): string {
  const root: Folder = new Map();
  for (const name of names) {
    let folder = root;
    let start = 0;
    for (let slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', start)) {
      const key = name.slice(start, slash + 1);
      const inner = folder.get(key) ?? new Map();
      folder.set(key, inner);
      folder = inner;
      start = slash + 1;
    }
    folder.set(name.slice(start), undefined);
  }
  return `Password Store\n${drawFolder(root, '')}`;
}

function drawFolder(folder: Folder, indent: string): string {
  let text = '';
  let left = folder.size;
  folder.forEach((inner, key) => {
    left -= 1;
    text += `${indent}${left === 0 ? '`' : '|'}-- ${inner ? key.slice(0, -1) : key}\n`;
    if (inner) text += drawFolder(inner, `${indent}${left === 0 ? ' ' : '|'}   `);
  });
  return text;
}
