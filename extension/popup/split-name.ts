/** `work/shop.example/alice` is the entry `alice` in the folder `work/shop.example`. */
export function splitName(name: string): { folder: string; leaf: string } {
  const slash = name.lastIndexOf('/');
  return { folder: name.slice(0, Math.max(slash, 0)), leaf: name.slice(slash + 1) };
}
