import type { Connection } from './connection.ts';
import { connect } from './handshake.ts';

/** An open port keeps both the host and the background running, so an unused one is closed. */
const IDLE_MS = 120_000;

let current: Promise<Connection> | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let keepOpen = false;
const connectListeners: (() => void)[] = [];

/** The open connection, or a new one if the host has gone or the background was suspended. */
export async function openConnection(): Promise<Connection> {
  const known = current;
  const connection = await known;
  if (connection?.isOpen) return connection;
  if (current === known || !current) {
    current = connect();
    current.then(announce, () => {
      current = undefined;
    });
  }
  return current;
}

/** Called for every new host process, which remembers nothing of the last one. */
export function onConnected(listener: () => void): void {
  connectListeners.push(listener);
}

export function keepConnectionOpen(wanted: boolean): void {
  keepOpen = wanted;
}

export function closeWhenIdle(connection: Connection): void {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => connection.isIdle && !keepOpen && connection.close(), IDLE_MS);
}

/** Lets the next request start the host that is installed now. A request under way is never cut off. */
export async function closeIdleConnection(): Promise<void> {
  const connection = await current?.catch(() => undefined);
  if (connection?.isIdle) connection.close();
}

function announce(): void {
  for (const listener of connectListeners) listener();
}
