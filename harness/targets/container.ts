import { realpathSync } from 'node:fs';
import { packagePath } from '../package-path.ts';
import type { Engine } from './engine.ts';
import type { Target } from './matrix-file.ts';
import { ownerLabels, removeContainers } from './ownership.ts';
import { ULIMIT } from './podman-service.ts';
import { type ContainerCommand, runInContainer } from './run-in-container.ts';

export interface Container {
  /** Runs this package's `passff-harness` inside, and gives its exit status. */
  harness(args: readonly string[], io: Omit<ContainerCommand, 'argv'>): Promise<number>;
}

export interface ContainerOptions {
  /** Absolute paths, which appear read-only at the same place inside. */
  mounts: readonly string[];
  /** The Node binary to mount. It must not need libraries that the image lacks. */
  node: string;
}

const PACKAGE = '/opt/passff';
const MOUNTED_NODE = '/usr/local/bin/node';

/** Lends out a container that has no network and no capabilities, and runs as the image's ordinary user. */
export async function withContainer<Result>(
  engine: Engine,
  { target, image, mounts, node }: ContainerOptions & { target: Target; image: string },
  use: (container: Container) => Promise<Result>,
): Promise<Result> {
  const binds = [
    ...['dist', 'fixtures', 'docker', 'package.json'].map((part) => [packagePath(part), `${PACKAGE}/${part}`] as const),
    ...(target.node === 'mounted' ? [[realpathSync(node), MOUNTED_NODE] as const] : []),
    ...[...new Set(mounts)].map((path) => [path, path] as const),
  ];
  try {
    const started = await engine
      .describeContainer(image)
      .withCommand(['sleep', 'infinity'])
      .withLabels(ownerLabels())
      .withNetworkMode('none')
      .withDroppedCapabilities('ALL')
      // Under SELinux the mounts could otherwise be read only after relabelling the user's files.
      .withSecurityOpt('no-new-privileges', 'label=disable')
      .withUlimits({ nofile: { soft: ULIMIT, hard: ULIMIT }, nproc: { soft: ULIMIT, hard: ULIMIT } })
      .withTmpFs({ '/tmp': 'rw,exec,mode=1777' })
      .withBindMounts(binds.map(([source, inside]) => ({ source, target: inside, mode: 'ro' })))
      .start();
    return await use({
      harness: (args, io) =>
        runInContainer(engine.api, started.getId(), {
          ...io,
          argv: ['node', `${PACKAGE}/dist/harness/cli.js`, ...args],
        }),
    });
  } finally {
    // By label, which also finds a container that was created and did not start.
    await removeContainers(engine.api);
  }
}
