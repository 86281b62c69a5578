import { existsSync, realpathSync } from 'node:fs';
import type { HostView } from '../../../protocol/doctor-report.ts';
import type { RatedProblem } from '../../check.ts';

interface Aspect {
  name: string;
  /** With another one, the browser finds other entries or keys than the shell, or none. */
  vital: boolean;
  of(view: HostView): readonly string[];
}

const ASPECTS: readonly Aspect[] = [
  { name: 'GNUPGHOME', vital: true, of: (view) => [real(view.gnupgHome)] },
  { name: 'PASSWORD_STORE_DIR', vital: true, of: (view) => view.stores.map(real) },
  { name: 'gpg', vital: false, of: (view) => (view.gpg ? [real(view.gpg)] : []) },
  { name: 'PASSWORD_STORE_KEY', vital: false, of: (view) => view.recipients },
  { name: 'PASSWORD_STORE_SIGNING_KEY', vital: false, of: (view) => view.signingKeys },
];

export function compareViews(shell: HostView, browser: HostView): RatedProblem | undefined {
  const differing = ASPECTS.filter(({ of }) => String(of(shell)) !== String(of(browser)));
  if (differing.length === 0) return undefined;
  const words = (values: readonly string[]): string => values.join(', ') || 'none';
  return {
    cause: 'environment-differs',
    severity: differing.some(({ vital }) => vital) || (shell.gpg && !browser.gpg) ? 'error' : 'warning',
    subject: differing.map(({ name }) => name).join(', '),
    detail: differing
      .map(({ name, of }) => `${name} is ${words(of(shell))} here, and ${words(of(browser))} in the browser.`)
      .join('\n'),
  };
}

function real(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}
