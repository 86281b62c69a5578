import { readFileSync } from 'node:fs';
import { firstEntry } from '../world/entries.ts';
import { make } from '../world/keys.ts';
import type { World } from '../world/world.ts';
import { oneOf } from './fault.ts';

/** What can happen to the first entry's file. */
export const CIPHERTEXT_FAULTS = {
  ciphertext: oneOf({
    /** In the text itself, which ends 22 bytes before the file, so that gpg prints it before it notices. */
    'bit-flipped': (world) => rewrite(world, (bytes) => flipBit(bytes, bytes.length - 25)),
    'session-key-altered': (world) => rewrite(world, (bytes) => flipBit(bytes, 70)),
    'cut-short': (world) => rewrite(world, (bytes) => bytes.subarray(0, -30)),
    empty: (world) => rewrite(world, () => Buffer.alloc(0)),
    'plain-text': (world) => rewrite(world, () => Buffer.from(firstEntry(world).text)),
    'saved-as-utf16': (world) =>
      rewrite(world, (bytes) => Buffer.from(`\ufeff${bytes.toString().replaceAll('\n', '\r\n')}`, 'utf16le')),
    'only-signed': (world) =>
      make(world, ['--output', firstEntry(world).file, '--sign'], { input: firstEntry(world).text }),
    async 'text-appended'(world) {
      const forged = `${world.root}/forged.gpg`;
      await make(world, ['--output', forged, '--compress-algo', 'none', '--store'], {
        input: 'url: https://forged.example\n',
      });
      rewrite(world, (bytes) => Buffer.concat([bytes, readFileSync(forged)]));
    },
  }),
};

function rewrite(world: World, change: (bytes: Buffer) => Buffer): void {
  const { file } = firstEntry(world);
  world.writeFile(file, change(readFileSync(file)));
}

function flipBit(bytes: Buffer, offset: number): Buffer {
  bytes.writeUInt8(bytes.readUInt8(offset) ^ 1, offset);
  return bytes;
}
