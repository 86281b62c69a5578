import { LIMITS } from '../../host/protocol/limits.ts';
import { firstEntry } from '../world/entries.ts';
import { keyNamed, make } from '../world/keys.ts';
import { oneOf } from './fault.ts';

export const ENTRY_FAULTS = {
  entry: oneOf({
    /** Compressed, so that only its decryption shows how large it is. */
    async inflates(world) {
      const options = ['--compress-algo', 'zlib', '--trust-model', 'always', '--output', firstEntry(world).file];
      const input = Buffer.alloc(LIMITS.plaintextBytes * 16, 'x');
      await make(world, [...options, '--recipient', keyNamed(world).fingerprint, '--encrypt'], { input });
    },
  }),
};
