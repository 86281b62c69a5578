import { currentSettings } from '../../config/current.ts';
import { browserExam } from '../../doctor/checks/browser/index.ts';
import { toReport } from '../../doctor/report/json.ts';
import { prose } from '../../doctor/report/look.ts';
import { renderOutcomes } from '../../doctor/report/terminal.ts';
import { runChecks } from '../../doctor/run-checks.ts';
import { BROWSER_NAMES, type BrowserName } from '../../install/browser-table.ts';
import { type Browser, browsersOn, fullTitle } from '../../install/browsers.ts';
import { installSteps } from '../../install/install-steps.ts';
import { type Machine, machineOf } from '../../install/machine.ts';
import { type Recording, recordShell } from '../../install/recording.ts';
import { uninstall } from '../../install/uninstall.ts';
import { applyStep } from '../../repair/apply.ts';
import { EXIT } from '../exit.ts';
import { lookOf } from '../terminal.ts';

export async function installCommand(names: BrowserName[]): Promise<void> {
  const machine = machineOf(process.env);
  const settings = await currentSettings(process.env);
  const wanted = chooseBrowsers(names, machine);
  if (wanted.length === 0) {
    fail(`No browser was found. Name yours: passff install ${BROWSER_NAMES.join('|')}`);
    return;
  }
  const recording = recordShell(process.env, settings);
  const done: Browser[] = [];
  for (const browser of wanted) {
    if (await installFor(browser, machine, recording)) done.push(browser);
  }
  for (const name of recording.withheld) say(`${name} holds a passphrase, so the browser does not get it.`);
  if (done.length === 0) return;

  const outcomes = await runChecks(browserExam(done, machine, true).checks, { settings });
  console.log(`\n${renderOutcomes(outcomes, lookOf(process.stdout))}\n`);
  if (!toReport(outcomes).ok) process.exitCode = EXIT.failure;
  else say('"passff paths" shows where the extension is, and "passff doctor" checks GnuPG and the store.');
}

export async function uninstallCommand(names: BrowserName[]): Promise<void> {
  const machine = machineOf(process.env);
  const browsers = browsersOn(machine).filter(({ name }) => names.length === 0 || names.includes(name));
  try {
    const removals = await uninstall(browsers, machine);
    for (const { browser, restored } of removals) {
      say(`${fullTitle(browser)}: ${restored ? 'put back the earlier' : 'removed'} ${browser.manifest}`);
    }
    if (removals.length === 0) say('There is no manifest of ours to remove.');
  } catch (error) {
    fail(`Not everything could be removed: ${(error as Error).message}`);
  }
}

/** A browser that is named is set up even if it is not found. */
function chooseBrowsers(names: readonly BrowserName[], machine: Machine): Browser[] {
  const all = browsersOn(machine);
  const found = all.filter(({ installed }) => installed);
  if (names.length === 0) return found;
  return [...new Set(names)].flatMap((name) => {
    const forms = found.filter((browser) => browser.name === name);
    return forms.length > 0 ? forms : all.filter(({ id }) => id === name);
  });
}

async function installFor(browser: Browser, machine: Machine, recording: Recording): Promise<boolean> {
  const title = fullTitle(browser);
  try {
    for (const step of installSteps(browser, machine, recording)) {
      await applyStep(step, machine.env);
      if (step.kind === 'rename') say(`${title}: kept the earlier manifest as ${step.to}`);
    }
    say(`${title}: wrote ${browser.manifest}`);
    return true;
  } catch (error) {
    fail(`${title}: could not install: ${(error as Error).message}`);
    return false;
  }
}

function say(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(`${prose(text, lookOf(stream)).join('\n')}\n`);
}

function fail(text: string): void {
  say(text, process.stderr);
  process.exitCode = EXIT.failure;
}
