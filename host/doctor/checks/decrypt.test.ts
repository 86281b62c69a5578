import { expect, test } from 'vitest';
import { runDoctor, runPassff } from '../../../harness/clients/doctor.ts';
import { testWorld } from '../../../harness/testing/world.ts';

const GUARDED = { keys: { me: { passphrase: true } } };

test('a test message and an entry each go through the prompt, even with a cached passphrase, and no secret is printed', async () => {
  const world = await testWorld(GUARDED);
  const before = world.promptCount();
  expect((await runPassff(world, ['doctor', '--decrypt'])).stdout).toContain('a test message, through the prompt');
  const { exitCode, stdout, stderr } = await runPassff(world, ['doctor', '--decrypt', 'shop.example']);
  expect(stdout).toContain('decrypted shop.example, through the prompt');
  expect([exitCode, world.promptCount() - before]).toEqual([0, 2]);
  expect(stdout + stderr).not.toContain(world.entries['shop.example'].password);
});

test('it finds what only a decryption can, and a cancel is no error', async () => {
  const world = await testWorld({ ...GUARDED, faults: [{ ciphertext: 'bit-flipped' }] });
  const found = async (...entry: string[]) => {
    const { findings } = await runDoctor(world, '--decrypt', ...entry);
    return findings.filter(({ check }) => check === 'decrypt').map(({ severity, cause }) => `${severity} ${cause}`);
  };
  expect(await found('shop.example')).toEqual(['error entry-corrupt']);
  expect(await found('no-such-entry')).toEqual(['error entry-missing']);
  world.setPinentry('cancel');
  expect(await found()).toEqual(['warning cancelled']);
});
