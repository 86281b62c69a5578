import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { EngineApi } from './engine.ts';

export interface ContainerCommand {
  argv: readonly string[];
  stdin: Readable;
  stdout: Writable;
  stderr: Writable;
  /** Gives the command a terminal, joined to ours. */
  terminal?: boolean;
  cwd?: string;
  signal: AbortSignal;
}

/** Like testcontainers' `exec`, but with live streams and a terminal. Gives the exit status. */
export async function runInContainer(api: EngineApi, id: string, command: ContainerCommand): Promise<number> {
  const { argv, stdin, stdout, stderr, terminal = false, cwd, signal } = command;
  signal.throwIfAborted();
  const exec = await api.getContainer(id).exec({
    Cmd: [...argv],
    // The images know few kinds of terminal.
    Env: terminal ? ['TERM=xterm-256color'] : [],
    WorkingDir: cwd,
    Tty: terminal,
    AttachStdin: true,
    AttachStdout: true,
    AttachStderr: true,
  });
  const stream = await exec.start({ hijack: true, stdin: true, Tty: terminal });
  // A command that has already ended cannot be resized.
  const resize = (): Promise<unknown> =>
    exec.resize({ h: process.stdout.rows, w: process.stdout.columns }).catch(() => undefined);
  try {
    const ended = once(stream, 'close', { signal }).catch((error: NodeJS.ErrnoException) => {
      // The command ended without reading all of its input.
      if (error.code !== 'EPIPE' && error.code !== 'ECONNRESET') throw error;
    });
    if (terminal) {
      process.stdin.setRawMode(true);
      process.stdout.on('resize', resize);
      void resize();
      stream.pipe(stdout, { end: false });
    } else {
      api.modem.demuxStream(stream, stdout, stderr);
    }
    stdin.pipe(stream);
    await ended;
  } finally {
    stdin.unpipe(stream);
    stdin.pause();
    stream.destroy();
    if (terminal) {
      process.stdin.setRawMode(false);
      process.stdout.off('resize', resize);
    }
  }
  for (;;) {
    const { Running, ExitCode } = await exec.inspect();
    if (!Running) return ExitCode ?? 1;
    await sleep(50, undefined, { signal });
  }
}
