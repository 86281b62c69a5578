import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { GPG_CODE } from '../../host/protocol/gpg-status.ts';
import { refusal, serveAssuan } from './assuan-server.ts';
import { PASSPHRASE, type PinentryBehaviour, STAGE_FILES } from './script.ts';

const POLL_MS = 25;

/** The person at the prompt, as a pinentry that the real agent starts. */
export function actPinentry(root: string): Promise<void> {
  const behaviour = (): PinentryBehaviour =>
    readFileSync(join(root, STAGE_FILES.pinentry), 'utf8') as PinentryBehaviour;
  if (behaviour() === 'crash-at-start') process.exit(1);
  const info: Record<string, string> = {
    flavor: 'scripted',
    version: '1.0.0',
    pid: String(process.pid),
    ttyinfo: '- - -',
  };
  let timeoutMs = Number.POSITIVE_INFINITY;

  return serveAssuan(async (command, argument) => {
    if (command === 'GETINFO') return [`D ${info[argument] ?? ''}`, 'OK'];
    if (command === 'SETTIMEOUT') timeoutMs = Number(argument) * 1000 || timeoutMs;
    if (command !== 'GETPIN' && command !== 'CONFIRM') return ['OK'];

    appendFileSync(join(root, STAGE_FILES.prompts), `${command}\n`);
    const deadline = Date.now() + timeoutMs;
    while (behaviour() === 'ignore') {
      if (Date.now() > deadline) return refusal('pinentry', GPG_CODE.timeout);
      await sleep(POLL_MS);
    }
    return respond(command, behaviour());
  });
}

function respond(command: string, behaviour: PinentryBehaviour): string[] {
  // A pinentry's parent is the agent that started it.
  if (behaviour === 'kill-agent') process.kill(process.ppid, 'SIGKILL');
  if (behaviour === 'kill-agent' || behaviour === 'crash-at-prompt') process.exit(1);
  // The only question is "please insert the card", and this person has no other.
  if (behaviour === 'cancel' || command === 'CONFIRM') return refusal('pinentry', GPG_CODE.cancelled);
  return [`D ${behaviour === 'wrong' ? 'wrong horse' : PASSPHRASE}`, 'OK'];
}
