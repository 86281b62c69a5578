import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../package-path.ts';
import { FAULTS } from './index.ts';

test('the manual lists every fault, with every word that it takes', () => {
  const rows = readFileSync(packagePath('docs/scenarios.md'), 'utf8').split('## Faults')[1].split('\n');
  const unlisted = Object.entries(FAULTS).flatMap(([name, { schema }]) => {
    const row = rows.find((line) => line.split('|')[1]?.includes(`\`${name}\``));
    const words = schema.type === 'picklist' ? schema.options : [];
    return row ? words.filter((word) => !row.includes(`\`${word}\``)).map((word) => `${name}: ${word}`) : [name];
  });
  expect(unlisted).toEqual([]);
});
