import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { UsageError } from '../usage-error.ts';
import { answersPing } from './ping.ts';

export interface PodmanService {
  socket: string;
  stop(): Promise<void>;
}

/** Podman's own limits are higher than some machines allow, and then no container starts. */
export const ULIMIT = 4096;

/** If the harness is killed outright, its pings stop and the service ends by itself after this long. */
const IDLE_SECONDS = 120;

/** Starts podman's API on a socket that only this user can reach. Images stay in the user's usual storage. */
export async function startPodmanService(): Promise<PodmanService> {
  if (!(await runs('podman'))) {
    throw new UsageError(
      'No container engine runs, and podman is not installed. Start Docker, or install podman. On Debian:\n  sudo apt-get install podman runc uidmap mmdebstrap',
    );
  }
  const folder = await mkdtemp(join(tmpdir(), 'passff-engine-'));
  const socket = join(folder, 'podman.sock');
  const configuration = process.env.CONTAINERS_CONF ?? (await writeConfiguration(folder));
  // Detached, so that Ctrl-C does not end it before it has removed our containers.
  const service = execa('podman', ['system', 'service', `--time=${IDLE_SECONDS}`, `unix://${socket}`], {
    env: { CONTAINERS_CONF: configuration },
    detached: true,
    stdin: 'ignore',
    reject: false,
    forceKillAfterDelay: 20_000,
  });
  const keepAlive = setInterval(() => answersPing(socket), (IDLE_SECONDS * 1000) / 6);
  const stop = async (): Promise<void> => {
    clearInterval(keepAlive);
    service.kill();
    await service;
    await rm(folder, { recursive: true, force: true });
  };

  const deadline = Date.now() + IDLE_SECONDS * 1000;
  while (!(await answersPing(socket))) {
    if (service.exitCode !== null || service.signalCode !== null || Date.now() > deadline) {
      await stop();
      throw new UsageError(`podman's service does not start:\n${(await service).stderr}`);
    }
    await sleep(50);
  }
  return { socket, stop };
}

async function writeConfiguration(folder: string): Promise<string> {
  const file = join(folder, 'containers.conf');
  const lines = ['[containers]', `default_ulimits = ["nofile=${ULIMIT}:${ULIMIT}", "nproc=${ULIMIT}:${ULIMIT}"]`];
  // crun, the default, refuses hybrid cgroups.
  if (await runs('runc')) lines.push('[engine]', 'runtime = "runc"');
  await writeFile(file, `${lines.join('\n')}\n`);
  return file;
}

async function runs(program: string): Promise<boolean> {
  return !(await execa(program, ['--version'], { reject: false })).failed;
}
