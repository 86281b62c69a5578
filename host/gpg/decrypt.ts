import type { Settings } from '../config/settings.ts';
import { GPG_CODE, type Status } from '../protocol/gpg-status.ts';
import { LIMITS } from '../protocol/limits.ts';
import { Failure } from '../protocol/problem.ts';
import { readableByGpg } from './message.ts';
import { readOptions } from './option-files.ts';
import { type PatientRun, runPatiently } from './patience.ts';
import { requireHome } from './probes/home.ts';
import type { GpgCall } from './run-gpg.ts';

export interface DecryptCall extends GpgCall {
  /** Fail with `cancelled` where a passphrase would be asked for. */
  noPrompt?: boolean;
  /** For a file that may be larger than an entry. */
  maxBytes?: number;
}

/** The plaintext, once gpg has vouched for all of it. Otherwise a `Failure` with the diagnosed cause. */
export async function decrypt(settings: Settings, file: Buffer, call: DecryptCall = {}): Promise<Buffer> {
  requireHome(settings);
  const ciphertext = readableByGpg(file);
  const run = await attempt(settings, ciphertext, call);
  if (run.aborted) throw new Failure({ cause: 'cancelled' });
  if (run.overflowed) {
    throw new Failure({
      cause: 'too-large',
      detail: `It may hold ${call.maxBytes ?? LIMITS.plaintextBytes} bytes of text.`,
    });
  }
  if (run.exitCode !== null && !run.timedOut && confirmsDecryption(run.status)) return run.stdout;
  run.stdout.fill(0);
  if (call.noPrompt && wouldHavePrompted(run.status)) throw new Failure({ cause: 'cancelled' });
  const { diagnoseDecryption } = await import('./diagnosis/decryption.ts');
  throw new Failure(await diagnoseDecryption(settings, ciphertext, run, call));
}

/**
 * The exit status proves nothing: gpg prints an altered message before it notices, exits 0 on one that is only
 * signed, and exits 2 after a success if it first tried a wrong key on a hidden recipient.
 */
export function confirmsDecryption(status: Status): boolean {
  const { keywords } = status;
  return (
    status.has('DECRYPTION_OKAY') &&
    !['DECRYPTION_FAILED', 'BADMDC', 'NODATA', 'UNEXPECTED'].some((keyword) => status.has(keyword)) &&
    status.codes(/^proc_pkt/).length === 0 &&
    // Text before or after the encrypted part was never encrypted.
    status.all('PLAINTEXT').length <= 1 &&
    !keywords.slice(0, keywords.indexOf('BEGIN_DECRYPTION')).includes('PLAINTEXT')
  );
}

async function attempt(settings: Settings, ciphertext: Buffer, call: DecryptCall): Promise<PatientRun> {
  const args = [
    ...(call.noPrompt ? await (await import('./legacy-gpg.ts')).withoutPrompt(settings) : ['--use-agent']),
    // Up to 2.2, `quiet` also drops the status lines that name the error, and in 2.2.40 a debug flag undoes it.
    // This flag logs nothing of a decryption; `ipc` would log the session key.
    ...(isQuiet(settings) ? ['--debug', 'extprog'] : []),
    ...['--skip-verify', '--output', '-', '--decrypt'],
  ];
  const options = { input: ciphertext, maxOutputBytes: call.maxBytes ?? LIMITS.plaintextBytes };
  const run = await runPatiently(settings, args, options, call);
  if (call.noPrompt || !run.status.has('MISSING_PASSPHRASE')) return run;
  const withAgent = await (await import('./legacy-gpg.ts')).introduceAgent(settings);
  return withAgent ? runPatiently(withAgent, args, options, call) : run;
}

function wouldHavePrompted(status: Status): boolean {
  return status.has('MISSING_PASSPHRASE') || status.codes(/./).includes(GPG_CODE.cancelled);
}

function isQuiet(settings: Settings): boolean {
  return (
    settings.gpgOptions.some((option) => option === '-q' || option === '--quiet') ||
    readOptions(settings, 'gpg.conf').some(({ name }) => name === 'quiet')
  );
}
