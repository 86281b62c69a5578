import { type PermissionFault, permissionFaults, permissionProblem, requireHome } from '../../../gpg/probes/home.ts';
import type { Check, RepairStep } from '../../check.ts';

export const homeCheck: Check = {
  id: 'home',
  title: 'Home',
  async run({ settings }) {
    requireHome(settings);
    const faults = permissionFaults(settings);
    const problem = permissionProblem(settings, faults);
    if (!problem) return { summary: settings.gnupgHome };
    const severity = faults.some(({ kind }) => kind === 'closed') ? 'error' : 'warning';
    // Only root can give a file back to its user.
    const repair = faults.every(({ own }) => own) && { repair: faults.map(chmodStep) };
    return { summary: settings.gnupgHome, problems: [{ ...problem, severity, ...repair }] };
  },
};

function chmodStep({ path, isFolder }: PermissionFault): RepairStep {
  return { kind: 'chmod', path, mode: isFolder ? 0o700 : 0o600 };
}
