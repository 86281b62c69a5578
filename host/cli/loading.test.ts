import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { testWorld } from '../../harness/testing/world.ts';
import { encodeFrame } from '../protocol/framing.ts';

/** The bundles that a command loads. Each must come with bytecode that V8 accepts. */
async function filesLoaded(world, args, request?) {
  const [spy, list] = [join(world.root, 'spy.cjs'), join(world.root, 'loaded.json')];
  world.writeFile(
    spy,
    `const vm = require('node:vm');
    const loaded = {};
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        loaded[options.filename] = this.cachedDataRejected === false;
      }
    };
    process.on('exit', () => require('node:fs').writeFileSync(${JSON.stringify(list)}, JSON.stringify(loaded)));`,
  );
  const [node, script] = world.passff;
  await world.must(node, ['--require', spy, script, ...args], { input: request && encodeFrame(request) });
  return Object.entries(JSON.parse(readFileSync(list, 'utf8')))
    .map(([file, hasBytecode]) => basename(file, '.cjs') + (hasBytecode ? '' : ' without bytecode'))
    .sort();
}

test.each([
  ['a classic list', ['host'], [], ['main']],
  ['a classic show', ['host'], ['shop.example'], ['main']],
  ['a read', ['host'], { id: 1, op: 'read', name: 'shop.example' }, ['main', 'requests', 'tldts']],
  ['the doctor', ['doctor'], undefined, ['commander', 'doctor', 'main', 'probes']],
])('%s loads only what it needs', async (_what, args, request, expected) => {
  expect(await filesLoaded(await testWorld(), args, request)).toEqual(expected);
});

test('the YAML parser is loaded once there is a configuration file', async () => {
  const world = await testWorld({ faults: [{ config: { timeouts: { gpg: 30 } } }] });
  expect(await filesLoaded(world, ['doctor'])).toContain('yaml');
});
