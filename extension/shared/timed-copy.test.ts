import { expect, it } from 'vitest';
import { clearIfUnchanged } from './timed-copy.ts';

it.each([
  ['still holds our text is cleared', 'secret', 'secret', ''],
  ['gives our lines back with other endings is cleared', 'a\nb', 'a\r\nb', ''],
  ['holds something that the user copied since is left alone', 'secret', 'secret santa', 'secret santa'],
])('a clipboard that %s', async (_title, copied, held, expected) => {
  let text = held;
  const writeText = async (next: string) => {
    text = next;
  };
  await clearIfUnchanged({ readText: async () => text, writeText }, copied);
  expect(text).toBe(expected);
});
