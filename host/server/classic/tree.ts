/** The listing as `pass ls` draws it in ASCII. In sorted names, those of one folder stand together. */
export function drawTree(names: readonly string[]): string {
  let text = 'Password Store\n';
  let next = 0;

  const drawFolder = (prefix: string, indent: string): void => {
    const end = endOfFolder(names, prefix, next);
    while (next < end) {
      const name = names[next] as string;
      const slash = name.indexOf('/', prefix.length);
      if (slash < 0) {
        next += 1;
        text += `${indent}${next === end ? '`-- ' : '|-- '}${name.slice(prefix.length)}\n`;
      } else {
        const inner = name.slice(0, slash + 1);
        const isLast = (names[end - 1] as string).startsWith(inner);
        text += `${indent}${isLast ? '`-- ' : '|-- '}${name.slice(prefix.length, slash)}\n`;
        drawFolder(inner, indent + (isLast ? '    ' : '|   '));
      }
    }
  };
  drawFolder('', '');
  return text;
}

function endOfFolder(names: readonly string[], prefix: string, start: number): number {
  let end = prefix === '' ? names.length : start;
  while (names[end]?.startsWith(prefix)) end += 1;
  return end;
}
