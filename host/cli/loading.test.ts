import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { testWorld } from '../../harness/testing/world.ts';
import { encodeFrame } from '../protocol/framing.ts';

/** The files of the build that Node reads for a command. Parsing them is most of what a short run costs. */
async function filesLoaded(world, args, request?) {
  const [spy, list] = [join(world.root, 'spy.cjs'), join(world.root, 'loaded.json')];
  const write = `require('node:fs').writeFileSync(${JSON.stringify(list)}, JSON.stringify(Object.keys(require.cache)))`;
  world.writeFile(spy, `process.on('exit', () => ${write});`);
  const [node, script] = world.passff;
  await world.must(node, ['--require', spy, script, ...args], { input: request && encodeFrame(request) });
  const names = JSON.parse(readFileSync(list, 'utf8')).map((file) => basename(file, '.cjs'));
  return names.filter((name) => name !== 'spy').sort();
}

test.each([
  ['a classic list', ['host'], [], ['passff']],
  ['a classic show', ['host'], ['shop.example'], ['passff']],
  ['a read', ['host'], { id: 1, op: 'read', name: 'shop.example' }, ['passff', 'passff-requests', 'tldts']],
  ['the doctor', ['doctor'], undefined, ['commander', 'passff', 'passff-doctor', 'passff-probes']],
])('%s loads only what it needs', async (_what, args, request, expected) => {
  expect(await filesLoaded(await testWorld(), args, request)).toEqual(expected);
});

test('the YAML parser is loaded once there is a configuration file', async () => {
  const world = await testWorld({ faults: [{ config: { timeouts: { gpg: 30 } } }] });
  expect(await filesLoaded(world, ['doctor'])).toContain('yaml');
});
