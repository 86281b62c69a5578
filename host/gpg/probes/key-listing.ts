/** A primary key or a subkey. */
export interface KeyPart {
  /** 16 upper-case digits. */
  keyId: string;
  fingerprint: string;
  keygrip: string;
  /** gpg's letter: `e` expired, `r` revoked, `f` and `u` trusted, and so on. */
  validity: string;
  encrypts: boolean;
  /** Milliseconds since the epoch. */
  expiresAt: number | undefined;
  /** In a listing of secret keys: only a stub is there. */
  stub: boolean;
}

export interface ListedKey {
  primary: KeyPart;
  /** The primary key first. */
  parts: KeyPart[];
  disabled: boolean;
}

/** Reads `gpg --with-colons --fixed-list-mode`. User ids are left out on purpose. */
export function parseKeyListing(text: string): ListedKey[] {
  const keys: ListedKey[] = [];
  for (const line of text.split('\n')) {
    const fields = line.split(':');
    const [type] = fields;
    const last = keys.at(-1)?.parts.at(-1);
    if (type === 'pub' || type === 'sec') {
      const primary = parsePart(fields);
      keys.push({ primary, parts: [primary], disabled: fields[11]?.includes('D') ?? false });
    } else if (type === 'sub' || type === 'ssb') {
      keys.at(-1)?.parts.push(parsePart(fields));
    } else if (last && type === 'fpr') {
      last.fingerprint = fields[9] ?? '';
    } else if (last && type === 'grp') {
      last.keygrip = fields[9] ?? '';
    }
  }
  return keys;
}

function parsePart(fields: readonly string[]): KeyPart {
  return {
    keyId: fields[4] ?? '',
    fingerprint: '',
    keygrip: '',
    validity: fields[1] ?? '',
    encrypts: fields[11]?.includes('e') ?? false,
    expiresAt: Number(fields[6]) * 1000 || undefined,
    stub: fields[14] === '#',
  };
}
