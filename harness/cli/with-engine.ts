import type { ContainerOptions } from '../targets/container.ts';
import { type Engine, openEngine } from '../targets/engine.ts';
import type { ContainerFlags } from './options.ts';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Under npm one Ctrl-C arrives twice. Only a later one means that the user will not wait. */
const ECHO_MS = 2000;

export type EngineSession = ContainerOptions & { pull: boolean; signal: AbortSignal };

/** Lends out an engine. On Ctrl-C the work is aborted and cleared away, and only then does the signal end us. */
export async function withEngine<Result>(
  flags: ContainerFlags,
  use: (engine: Engine, session: EngineSession) => Promise<Result>,
): Promise<Result> {
  const interruption = new AbortController();
  const { signal } = interruption;
  let interruptedAt = Number.POSITIVE_INFINITY;
  const interrupt = (name: NodeJS.Signals): void => {
    if (Date.now() - interruptedAt > ECHO_MS) endBy(name);
    interruptedAt = Math.min(interruptedAt, Date.now());
    interruption.abort(name);
  };
  for (const name of ENDING_SIGNALS) process.on(name, interrupt);
  let engine: Engine | undefined;
  try {
    engine = await openEngine(flags.engine);
    signal.throwIfAborted();
    const { pull = false, mount: mounts = [], node = process.execPath } = flags;
    return await use(engine, { pull, mounts, node, signal });
  } finally {
    await engine?.close();
    for (const name of ENDING_SIGNALS) process.off(name, interrupt);
    if (signal.aborted) endBy(signal.reason);
  }
}

function endBy(signal: NodeJS.Signals): void {
  // Libraries listen too, and would put the end off.
  process.removeAllListeners(signal).kill(process.pid, signal);
}
