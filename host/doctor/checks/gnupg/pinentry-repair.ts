import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../../../config/settings.ts';
import { examinePinentry } from '../../../gpg/probes/pinentry.ts';
import type { Survey } from '../../../gpg/probes/survey.ts';
import { findProgram } from '../../../process/find-program.ts';
import type { Cause } from '../../../protocol/causes.ts';
import { shellCommand, shellQuote } from '../../../protocol/text/shell-quote.ts';
import type { RatedProblem } from '../../check.ts';
import { gpgconfStep } from './option-repairs.ts';

/** pinentry-gnome3 comes last, because it needs GNOME's prompter. */
const GRAPHICAL = ['mac', 'qt', 'qt6', 'qt5', 'gtk-2', 'gtk', 'fltk', 'gnome3'].map((toolkit) => `pinentry-${toolkit}`);

/** By package manager: the command that installs one, and its path then. */
const PACKAGES: Record<string, [install: string, path: string]> = {
  apt: ['sudo apt install pinentry-qt', '/usr/bin/pinentry-qt'],
  dnf: ['sudo dnf install pinentry-qt', '/usr/bin/pinentry-qt'],
  pacman: ['sudo pacman -S pinentry gtk3', '/usr/bin/pinentry-gtk'],
  brew: ['brew install pinentry-mac', `${process.arch === 'arm64' ? '/opt/homebrew' : '/usr/local'}/bin/pinentry-mac`],
};

/** How to move to a graphical pinentry. Only one that was seen to answer is offered as a repair. */
export async function betterPinentry(survey: Survey, cause: Cause): Promise<Pick<RatedProblem, 'commands' | 'repair'>> {
  const { settings } = survey;
  const file = join(settings.gnupgHome, 'gpg-agent.conf');
  const switchTo = (program: string): string[] => [
    `${shellCommand('printf', '\\n%s\\n', `pinentry-program ${program}`)} >> ${shellQuote(file)}`,
    'gpgconf --reload gpg-agent',
  ];
  const installed = GRAPHICAL.flatMap((name) => findProgram(name, settings.env) ?? []);
  const examined = await Promise.all(installed.map((program) => examinePinentry(survey, program)));
  const working = examined.find(({ problem }) => !problem);
  if (working) {
    const write = { kind: 'write', file, content: withPinentry(file, working.program) } as const;
    return { commands: switchTo(working.program), repair: [write, gpgconfStep(settings, '--reload', 'gpg-agent')] };
  }
  if (cause === 'pinentry-no-display') return {};
  const needsOnlyDisplay = examined.find(({ problem }) => problem?.cause === 'pinentry-no-display');
  if (needsOnlyDisplay) return { commands: switchTo(needsOnlyDisplay.program) };
  const available = availablePackage(settings.env);
  return available ? { commands: [available[0], ...switchTo(available[1])] } : {};
}

function availablePackage(env: Environment): [install: string, path: string] | undefined {
  return Object.entries(PACKAGES).find(([manager]) => findProgram(manager, env))?.[1];
}

/** Latin-1 keeps every other byte as it is. */
function withPinentry(file: string, program: string): Buffer {
  const before = existsSync(file) ? readFileSync(file, 'latin1') : '';
  const kept = before.replace(/^[ \t]*pinentry-program\b/gm, '# $&').replace(/[^\n]$/, '$&\n');
  return Buffer.concat([Buffer.from(kept, 'latin1'), Buffer.from(`pinentry-program ${program}\n`)]);
}
