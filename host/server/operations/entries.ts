import { type Entries, groupEntries } from '../../entry/layout.ts';
import type { GpgCall } from '../../gpg/run-gpg.ts';
import type { FieldNames } from '../../protocol/messages.ts';
import type { Vault } from '../session.ts';

const grouped = new WeakMap<readonly string[], { fieldNames: string; entries: Entries }>();

/** The listing, with the files of each entry folded into one name. It is the same object until the listing changes. */
export async function currentEntries({ backend }: Vault, names: FieldNames, call: GpgCall): Promise<Entries> {
  const { names: files } = await backend.list(call);
  const fieldNames = JSON.stringify(names);
  let known = grouped.get(files);
  if (known?.fieldNames !== fieldNames) {
    known = { fieldNames, entries: groupEntries(files, names) };
    grouped.set(files, known);
  }
  return known.entries;
}

/** Keeps what `make` gives for as long as its key lives. */
export function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, make(key));
    return values.get(key) as Value;
  };
}
