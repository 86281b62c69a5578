export const EXIT = { fine: 0, failure: 1, usage: 2 } as const;

/** The command line makes no sense. */
export class UsageError extends Error {
  override name = 'UsageError';
}
