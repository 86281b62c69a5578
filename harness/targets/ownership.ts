import { readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import type { EngineApi } from './engine.ts';

const MACHINE = 'passff.harness.machine';
const PROCESS = 'passff.harness.pid';

/** Marks a container as this process's. */
export function ownerLabels(): Record<string, string> {
  return { [MACHINE]: machine(), [PROCESS]: String(process.pid) };
}

/** Removes this process's containers, and those of harnesses that were killed before they could. */
export async function removeContainers(api: EngineApi): Promise<void> {
  const containers = await api.listContainers({ all: true, filters: { label: [`${MACHINE}=${machine()}`] } });
  for (const { Id, Labels } of containers) {
    const owner = Number(Labels[PROCESS]);
    if (owner !== process.pid && isAlive(owner)) continue;
    const container = api.getContainer(Id);
    // Spares the wait for a polite stop. It fails on a container that does not run, which is as good.
    await container.kill().catch(() => undefined);
    await container.remove({ force: true }).catch((error: { statusCode?: number }) => {
      if (owner === process.pid && error.statusCode !== 404) throw error;
    });
  }
}

/** Where a process id means something: one engine may serve several PID namespaces. */
function machine(): string {
  const namespace = process.platform === 'linux' ? readlinkSync('/proc/self/ns/pid').replace(/\D/g, '') : '';
  return `${hostname()}-${namespace}`;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
