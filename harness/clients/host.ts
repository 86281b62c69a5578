import { encodeFrame, FrameDecoder } from '../../host/protocol/framing.ts';
import { LIMITS } from '../../host/protocol/limits.ts';
import type { ClassicReply, Op, Params, Progress, Reply } from '../../host/protocol/messages.ts';
import { headline } from '../../host/protocol/problem.ts';
import { launch } from '../world/launch.ts';
import type { World } from '../world/world.ts';

export interface HostClient {
  readonly pid: number | undefined;
  request<O extends Op>(op: O, params?: Params<O>, onProgress?: (progress: Progress) => void): Promise<Reply<O>>;
  classic(request: readonly unknown[]): Promise<ClassicReply>;
  /** Sends anything at all. Its reply is the one with its `id`, or else the next that no other request claims. */
  send(message: unknown, onProgress?: (progress: Progress) => void): Promise<unknown>;
  /** Closes stdin as a browser does, and gives the exit status. A host that stays is killed. */
  close(): Promise<number | null>;
}

interface Pending {
  id: unknown;
  resolve(reply: unknown): void;
  reject(error: Error): void;
  onProgress: ((progress: Progress) => void) | undefined;
}

const REPLY_TIMEOUT_MS = 100_000;
const EXIT_TIMEOUT_MS = 10_000;

/** Starts a host as a browser does: on pipes, with no terminal. */
export function startHost(world: World, { command = world.host }: { command?: readonly string[] } = {}): HostClient {
  const pending: Pending[] = [];
  let ending: string | undefined;
  const failAll = (why: string): void => {
    ending ??= why;
    for (const { reject } of pending.splice(0)) reject(new Error(ending));
  };

  const decoder = new FrameDecoder(LIMITS.replyBytes);
  const onOutput = (chunk: Buffer): void => {
    for (const frame of decoder.push(chunk)) {
      if ('message' in frame) deliver(pending, frame.message);
      else failAll(`The host sent a frame that a browser refuses. ${frame.problem.detail ?? headline(frame.problem)}`);
    }
  };
  const { child: host, ended } = launch(world.command(...command), { env: world.env, cwd: world.root, onOutput });
  const exited = ended.then(({ exitCode, stderr, startError }) => {
    failAll(`The host ended without a reply (${startError ?? exitCode ?? 'killed'}). ${stderr}`.trim());
    return exitCode;
  });

  let lastId = 0;
  const send: HostClient['send'] = (message, onProgress) => {
    if (ending) return Promise.reject(new Error(ending));
    const timer = setTimeout(failAll, REPLY_TIMEOUT_MS, 'The host did not reply.');
    host?.stdin?.write(encodeFrame(message));
    const reply = new Promise((resolve, reject) => pending.push({ id: idOf(message), resolve, reject, onProgress }));
    return reply.finally(() => clearTimeout(timer));
  };
  return {
    pid: host?.pid,
    send,
    request: (op, params, onProgress) =>
      send({ id: ++lastId, op, ...params, ...(onProgress && { progress: true }) }, onProgress) as never,
    classic: (request) => send(request) as Promise<ClassicReply>,
    close() {
      host?.stdin?.end();
      const timer = setTimeout(() => host?.kill('SIGKILL'), EXIT_TIMEOUT_MS);
      return exited.finally(() => clearTimeout(timer));
    },
  };
}

function deliver(pending: Pending[], message: unknown): void {
  const id = idOf(message);
  const own = pending.find((request) => request.id === id);
  if (id !== undefined && !('ok' in Object(message))) {
    own?.onProgress?.(message as Progress);
    return;
  }
  const request = own ?? pending[0];
  if (request) pending.splice(pending.indexOf(request), 1)[0]?.resolve(message);
}

function idOf(message: unknown): unknown {
  return Object(message).id ?? undefined;
}
