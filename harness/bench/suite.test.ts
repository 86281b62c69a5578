import { expect, test } from 'vitest';
import { compare, inTurns } from './suite.ts';
import { markdownTable, withTable } from './table.ts';

test('contestants take turns, and the first round is not counted', async () => {
  const order: string[] = [];
  const contestant = (label: string, times: number[]) => async () => order.push(label) && times.shift();
  const medians = await inTurns({ a: contestant('a', [99, 3, 1, 2]), b: contestant('b', [99, 5, 50, 6]) }, 3);
  expect([order.join(''), medians]).toEqual(['abababab', { a: 2, b: 6 }]);
});

test('a missed target is marked, and the table replaces only the old one', () => {
  const table = markdownTable([compare('read', 30, ['gpg', 20], 1.25), compare('match', 1, ['list', 100], 0.05)]);
  expect(table).toContain('| read | 30 ms | gpg: 20 ms | 1.50 | 1.25, **missed** |');
  expect(table).toContain('| match | 1.0 ms | list: 100 ms | 0.010 | 0.05 |');
  const page = 'a\n<!-- bench:host -->\nold\n<!-- /bench:host -->\nb';
  expect(withTable(page, 'host', '$& new')).toBe(page.replace('old', () => '$& new'));
});
