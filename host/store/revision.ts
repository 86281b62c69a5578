/** Loading node:crypto takes milliseconds that a plain read has no use for. */
export async function revisionOf(bytes: Buffer): Promise<string> {
  const { createHash } = await import('node:crypto');
  return createHash('sha256').update(bytes).digest('base64url');
}
