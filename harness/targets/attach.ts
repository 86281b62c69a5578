import { request } from 'node:http';
import type { Socket } from 'node:net';
import { addAbortSignal, type Readable, type Writable } from 'node:stream';
import type { Engine } from './engine.ts';

export interface Streams {
  stdin: Readable;
  stdout: Writable;
  stderr: Writable;
  /** The container has a terminal, which is joined to ours. */
  terminal?: boolean;
}

export interface Attachment {
  /** Call it once the container runs. It passes the input on, and resolves when the output has ended. */
  follow(signal: AbortSignal): Promise<void>;
  close(): void;
}

/** Joins our streams to a container that has not started yet, so that none of its output is lost. */
export async function attach({ api, socketPath }: Engine, id: string, streams: Streams): Promise<Attachment> {
  const { stdin, stdout, stderr, terminal } = streams;
  const socket = await upgrade(socketPath, `/containers/${id}/attach?stream=1&stdin=1&stdout=1&stderr=1`);
  // A command may end without reading all of its input. The exit status then tells what happened.
  socket.on('error', () => undefined);
  const closed = new Promise<void>((resolve) => socket.once('close', resolve));
  if (terminal) socket.pipe(stdout, { end: false });
  else api.modem.demuxStream(socket, stdout, stderr);

  const resize = (): void => {
    const size = { h: process.stdout.rows, w: process.stdout.columns };
    // It fails only if the container has ended.
    api
      .getContainer(id)
      .resize(size)
      .catch(() => undefined);
  };
  return {
    async follow(signal) {
      signal.throwIfAborted();
      if (terminal) {
        process.stdin.setRawMode(true);
        process.stdout.on('resize', resize);
        resize();
      }
      stdin.pipe(addAbortSignal(signal, socket));
      await closed;
      signal.throwIfAborted();
    },
    close() {
      stdin.unpipe(socket).pause();
      socket.destroy();
      if (!terminal) return;
      process.stdin.setRawMode(false);
      process.stdout.off('resize', resize);
    },
  };
}

/** dockerode's own `attach` sends its options as a body, which arrives on the container's stdin. */
function upgrade(socketPath: string, path: string): Promise<Socket> {
  const headers = { Connection: 'Upgrade', Upgrade: 'tcp', 'Content-Length': 0 };
  return new Promise((resolve, reject) => {
    request({ socketPath, path, method: 'POST', headers, agent: false })
      .on('upgrade', (_response, socket, head) => {
        socket.unshift(head);
        resolve(socket);
      })
      .on('response', (response) =>
        reject(new Error(`it refuses to attach, with status ${response.resume().statusCode}`)),
      )
      .on('error', reject)
      .end();
  });
}
