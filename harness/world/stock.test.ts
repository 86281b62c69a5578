import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { defineScenario } from '../scenario/load.ts';
import { createWorld } from './create.ts';
import { Stock } from './stock.ts';

async function worldFrom(stock, fields = {}) {
  const world = await createWorld(defineScenario(fields), { stock });
  onTestFinished(() => world.dispose());
  return world;
}

function filesOf({ root }) {
  return readdirSync(root, { recursive: true })
    .sort()
    .map((path) => `${path} ${lstatSync(join(root, path)).mode.toString(8)}`);
}

function decrypt(world) {
  return world.run('gpg', ['--batch', '--decrypt', world.entries['shop.example'].file]);
}

test('a copy has the same keys, files and modes, with an agent and a prompt of its own', async () => {
  const stock = new Stock();
  const fields = { keys: { me: { passphrase: true } }, store: { 'shop.example': {}, 'odd.lock/name': {} } };
  const made = await worldFrom(stock, fields);
  const copy = await worldFrom(stock, fields);
  expect([copy.keys, filesOf(copy)]).toEqual([made.keys, filesOf(made)]);

  await made.dispose();
  expect((await copy.run('gpg-connect-agent', ['--no-autostart', 'NOP', '/bye'])).stdout).toBe('OK\n');
  expect((await decrypt(copy)).stdout).toBe(copy.entries['shop.example'].text);
  expect(copy.promptCount()).toBe(1);
});

test("one world's faults and later entries reach no other", async () => {
  const stock = new Stock();
  for (const _world of ['made', 'copied']) {
    const broken = await worldFrom(stock, { faults: [{ ciphertext: 'cut-short' }, { 'gpg.conf': 'no-such-option' }] });
    await broken.run('gpg', ['--no-options', '--batch', '--yes', '--delete-secret-keys', broken.keys.me.fingerprint]);
    broken.entries.later = broken.entries['shop.example'];
  }
  const sound = await worldFrom(stock);
  expect(Object.keys(sound.entries)).toEqual(['shop.example']);
  expect(await decrypt(sound)).toMatchObject({ exitCode: 0, stdout: sound.entries['shop.example'].text });
});

test('other keys, another store, or no stock at all, give new keys', async () => {
  const stock = new Stock();
  const worlds = [
    await worldFrom(stock),
    await worldFrom(stock, { keys: { me: { passphrase: true } } }),
    await worldFrom(stock, { store: { other: {} } }),
    await worldFrom(stock, { recipients: { '.': ['me', 'somebody'] } }),
    await worldFrom(undefined),
  ];
  expect(new Set(worlds.map(({ keys }) => keys.me.fingerprint)).size).toBe(worlds.length);
});
