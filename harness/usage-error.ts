/** The harness cannot start as asked: a wrong argument, or a tool that is not installed. The command exits with 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}
