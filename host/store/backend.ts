import type { DecryptCall } from '../gpg/decrypt.ts';
import type { GpgCall } from '../gpg/run-gpg.ts';
import type { Problem } from '../protocol/problem.ts';
import type { Listing } from './listing.ts';

/** Where entries are kept: in files that we read and write, or behind the user's command. Names are checked ones. */
export interface Backend {
  list(call: GpgCall): Promise<Listing>;
  /** Whether the name is taken, if only by a broken link. */
  has(name: string, call: GpgCall): Promise<boolean>;
  /** The names of the entries directly in a folder. */
  filesIn(folder: string, call: GpgCall): Promise<string[]>;
  /** The name of the file behind the links, if that is in a store too. */
  realName(name: string): string | undefined;
  /** Changes whenever the entry does. '' if that cannot be known without reading it. */
  stamp(name: string): string;
  /** The same for entries that the same keys open. Undefined where reading without a prompt cannot be asked for. */
  keysOf(name: string): string | undefined;
  read(name: string, call: DecryptCall): Promise<Stored>;
  /** These three give warnings. */
  write(change: Change, call: GpgCall): Promise<Problem[]>;
  move(from: string, to: string, replace: boolean, call: GpgCall): Promise<Problem[]>;
  remove(name: string, call: GpgCall): Promise<Problem[]>;
  /** Gives back what it holds of the system's. It still answers afterwards. */
  close?(): void;
}

export interface Stored {
  plaintext: Buffer;
  /** Names this version of the entry. */
  revision: () => Promise<string>;
}

export interface Change {
  name: string;
  plaintext: Buffer;
  /** What may be overwritten. */
  over: 'nothing' | 'anything' | { revision: string };
  /** For git. */
  message: string;
}
