import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ContainerRuntimeClient, GenericContainer } from 'testcontainers';
import { withPeer } from '../optional-peer.ts';
import { UsageError } from '../usage-error.ts';
import { answersPing } from './ping.ts';
import { type PodmanService, startPodmanService } from './podman-service.ts';

export const ENGINE_CHOICES = ['auto', 'podman'] as const;

/** `auto` prefers an engine that already runs. `podman` always starts a private service. */
export type EngineChoice = (typeof ENGINE_CHOICES)[number];

export type EngineApi = ContainerRuntimeClient['container']['dockerode'];

export interface Engine {
  api: EngineApi;
  socketPath: string;
  GenericContainer: typeof GenericContainer;
  /** Stops the private service, if one was started. */
  close(): Promise<void>;
}

/** Connects testcontainers to an engine. It remembers its first one, so a process can open only one. */
export async function openEngine(choice: EngineChoice): Promise<Engine> {
  const testcontainers = await withPeer('testcontainers', () => import('testcontainers'));
  let service: PodmanService | undefined;
  let address = choice === 'auto' ? await runningEngine() : undefined;
  if (address === undefined) {
    service = await startPodmanService();
    address = `unix://${service.socket}`;
  }
  // Without the last two, testcontainers pulls helper images of its own. Our containers have no ports, and we remove them.
  Object.assign(process.env, {
    DOCKER_HOST: address,
    TESTCONTAINERS_RYUK_DISABLED: 'true',
    TESTCONTAINERS_HOST_OVERRIDE: '127.0.0.1',
  });
  try {
    const client = await testcontainers.getContainerRuntimeClient();
    return {
      api: client.container.dockerode,
      socketPath: address.slice('unix://'.length),
      GenericContainer: testcontainers.GenericContainer,
      close: async () => service?.stop(),
    };
  } catch (error) {
    await service?.stop();
    throw new UsageError(`The container engine at ${address} does not work: ${(error as Error).message}`);
  }
}

async function runningEngine(): Promise<string | undefined> {
  const { DOCKER_HOST: named, XDG_RUNTIME_DIR: runtime } = process.env;
  if (named) {
    if (!named.startsWith('unix://')) {
      throw new UsageError(`DOCKER_HOST is ${named}, but the matrix mounts local files and needs a unix:// socket.`);
    }
    if (await answersPing(named.slice('unix://'.length))) return named;
    throw new UsageError(`No engine answers at DOCKER_HOST, ${named}. Start it, unset that, or pass --engine podman.`);
  }
  const sockets = [
    '/var/run/docker.sock',
    ...(runtime ? [join(runtime, 'docker.sock'), join(runtime, 'podman/podman.sock')] : []),
    join(homedir(), '.docker/desktop/docker.sock'),
  ];
  for (const socket of sockets.filter((path) => existsSync(path))) {
    if (await answersPing(socket)) return `unix://${socket}`;
  }
  return undefined;
}
