import { realpathSync } from 'node:fs';
import { packagePath } from '../package-path.ts';
import type { Engine } from './engine.ts';
import { JOB_FILE, type Job } from './job.ts';
import type { Target } from './matrix-file.ts';
import { ownerLabels, removeContainers } from './ownership.ts';
import { ULIMIT } from './podman-service.ts';
import { type ContainerCommand, runInContainer } from './run-in-container.ts';

export interface ContainerOptions {
  /** Absolute paths, which appear read-only at the same place inside. */
  mounts: readonly string[];
  /** The Node binary to mount. It must not need libraries that the image lacks. */
  node: string;
}

type Launch = ContainerOptions & Omit<ContainerCommand, 'argv'> & { target: Target; image: string };

const PACKAGE = '/opt/passff';
const MOUNTED_NODE = '/usr/local/bin/node';

/** Does a job in a new container: no network, no capabilities, and an ordinary user. Gives the exit status. */
export async function runJob(engine: Engine, job: Job, launch: Launch): Promise<number> {
  const { target, image, mounts, node, ...io } = launch;
  const binds = [
    ...['dist', 'fixtures', 'package.json'].map((part) => [packagePath(part), `${PACKAGE}/${part}`] as const),
    ...(target.node === 'mounted' ? [[realpathSync(node), MOUNTED_NODE] as const] : []),
    ...[...new Set(mounts)].map((path) => [path, path] as const),
  ];
  try {
    const container = await engine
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
      .withCopyContentToContainer([{ content: JSON.stringify(job), target: JOB_FILE, mode: 0o644 }])
      .start();
    const argv = ['node', `${PACKAGE}/dist/harness/inside.js`];
    return await runInContainer(engine.api, container.getId(), { ...io, argv });
  } finally {
    // By label, which also finds a container that was created and did not start.
    await removeContainers(engine.api);
  }
}
