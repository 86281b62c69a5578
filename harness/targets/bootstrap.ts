import { execa } from 'execa';
import { Unavailable } from './unavailable.ts';

/** The machine's apt options that decide whether its mirror can be used. */
const CARRIED_OVER = /^Acquire::(Check-Valid-Until|Check-Date|Retries|https?::Proxy\S*) "/i;

/** Writes a minimal Debian root file system as a tar file, from the mirror that this machine's apt uses. */
export async function bootstrapDebian(suite: string, tarFile: string, signal: AbortSignal): Promise<void> {
  const sources = await execa('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'], {
    reject: false,
    lines: true,
  });
  const mirror = sources.failed ? undefined : sources.stdout[0];
  if (!mirror) throw new Unavailable('apt knows no Debian source here (on Debian, run apt-get update)');

  const { stdout: settings } = await execa('apt-config', ['dump'], { lines: true });
  const options = settings.filter((line) => CARRIED_OVER.test(line)).map((line) => `--aptopt=${line}`);
  // The main suite alone: an old release's security suite may be gone.
  const made = await execa('mmdebstrap', ['--variant=apt', ...options, suite, tarFile, `deb ${mirror} ${suite} main`], {
    stdin: 'ignore',
    reject: false,
    cancelSignal: signal,
    // It has file systems to unmount.
    forceKillAfterDelay: false,
  });
  signal.throwIfAborted();
  if (made.code === 'ENOENT') throw new Unavailable('mmdebstrap is not installed');
  if (!made.failed) return;
  // The first error is the cause, and the rest is its clean-up.
  throw new Unavailable(`mmdebstrap failed: ${/^E: (.*)/m.exec(made.stderr)?.[1] ?? made.stderr.slice(-300)}`);
}
