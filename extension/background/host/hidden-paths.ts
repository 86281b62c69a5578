/** A pattern hides the entry or the folder at that path from the store's root. `*` stands for any text. */
export function hiddenBy(patterns: readonly string[]): (name: string) => boolean {
  const globs = patterns.map((pattern) => pattern.toLowerCase().split('/').filter(Boolean).join('/')).filter(Boolean);
  const pieces = globs.flatMap((glob) => [glob.split('*'), `${glob}/*`.split('*')]);
  return (name) => pieces.some((parts) => fits(name.toLowerCase(), parts));
}

/** No regular expression, since one with many stars can take for ever. */
function fits(name: string, [first = '', ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined) return name === first;
  if (!name.startsWith(first)) return false;
  let position = first.length;
  for (const part of rest) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.length - last.length >= position && name.endsWith(last);
}
