import type { Settings } from '../config/settings.ts';
import { Failure } from '../protocol/problem.ts';
import { diagnoseEncryption, overlookedRecipient } from './diagnosis/encryption.ts';
import { runPatiently } from './patience.ts';
import { requireHome } from './probes/home.ts';
import type { GpgCall } from './run-gpg.ts';

/** Encrypts as pass does, to every recipient or not at all. gpg itself expands groups. */
export async function encrypt(
  settings: Settings,
  plaintext: Buffer,
  recipients: readonly string[],
  call: GpgCall = {},
): Promise<Buffer> {
  // gpg would fall back on its default recipient.
  if (recipients.length === 0) throw new Failure({ cause: 'gpg-id-missing' });
  requireHome(settings);
  const args = [
    ...['--compress-algo', 'none', '--no-encrypt-to', '--use-agent'],
    ...recipients.flatMap((recipient) => ['--recipient', recipient]),
    ...['--output', '-', '--encrypt'],
  ];
  const run = await runPatiently(settings, args, { input: plaintext }, call);
  if (run.aborted) throw new Failure({ cause: 'cancelled' });
  const succeeded = run.exitCode === 0 && run.status.has('END_ENCRYPTION') && !run.status.has('INV_RECP');
  const problem = succeeded
    ? await overlookedRecipient(settings, recipients, call)
    : await diagnoseEncryption(settings, recipients, run, call);
  if (problem) throw new Failure(problem);
  return run.stdout;
}
