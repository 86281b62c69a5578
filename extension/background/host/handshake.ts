import type { Cause } from '../../../host/protocol/causes.ts';
import { HOST_NAME, PROTOCOL_VERSION } from '../../../host/protocol/identity.ts';
import type { ClassicRequest } from '../../../host/protocol/messages.ts';
import { Failure, type Problem } from '../../../host/protocol/problem.ts';
import { browser } from '../../shared/browser.ts';
import { Connection, Disconnected, disconnectReason } from './connection.ts';

const GREETING_TIMEOUT_MS = 30_000;

/** Neither browser translates these. */
const REASONS: readonly [RegExp, Cause][] = [
  [/No such native application|host not found/i, 'manifest-missing'],
  [/is forbidden/i, 'manifest-invalid'],
  [/exceeds the limit/i, 'host-stdout-noise'],
];

/** Showing an entry that is not there costs a classic host nothing, and opens no prompt. */
const CLASSIC_PROBE: ClassicRequest = ['.passff-probe/no-such-entry'];

/** Starts the host and greets it, or throws the reason why there is no host to talk to. */
export async function connect(): Promise<Connection> {
  const connection = new Connection();
  const timer = setTimeout(() => connection.close(new Failure({ cause: 'host-not-runnable' })), GREETING_TIMEOUT_MS);
  try {
    const { version, protocol } = await connection.request('hello', {});
    if (protocol < PROTOCOL_VERSION) throw new Failure({ cause: 'host-outdated', subject: version });
    if (protocol > PROTOCOL_VERSION) throw new Failure({ cause: 'request-invalid', subject: version });
    return connection;
  } catch (error) {
    connection.close();
    throw error instanceof Disconnected ? new Failure(await diagnose(error.message)) : error;
  } finally {
    clearTimeout(timer);
  }
}

async function diagnose(reason: string): Promise<Problem> {
  const cause = REASONS.find(([pattern]) => pattern.test(reason))?.[1];
  if (cause) return { cause };
  // The Python host crashes on our greeting, just as a broken launcher does. Only it answers a classic request.
  const version = await classicVersion();
  if (version !== undefined) return { cause: 'host-outdated', subject: version };
  return { cause: 'host-not-runnable', ...(reason && { detail: reason }) };
}

function classicVersion(): Promise<string | undefined> {
  return new Promise((resolve) => {
    const port = browser.runtime.connectNative(HOST_NAME);
    const finish = (version?: string): void => {
      clearTimeout(timer);
      port.disconnect();
      resolve(version);
    };
    const timer = setTimeout(finish, GREETING_TIMEOUT_MS);
    port.onMessage.addListener((reply) =>
      finish('exitCode' in Object(reply) ? String(reply.version ?? '') : undefined),
    );
    port.onDisconnect.addListener(() => {
      // Chromium logs a reason that nobody reads.
      disconnectReason(port);
      finish();
    });
    port.postMessage(CLASSIC_PROBE);
  });
}
