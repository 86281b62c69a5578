const MIB = 1024 * 1024;

/** Past any of these a request is refused with `too-large`. */
export const LIMITS = {
  /** Browsers close the port on a larger reply. */
  replyBytes: MIB,
  requestBytes: MIB,
  /** Leaves room for JSON's escapes in one reply. */
  plaintextBytes: MIB / 2,
  ciphertextBytes: 2 * MIB,
  /** A configuration or scenario file, or a .gpg-id. */
  settingsFileBytes: MIB / 4,
  referenceDepth: 8,
  folderDepth: 32,
  generatedLength: 1024,
} as const;
