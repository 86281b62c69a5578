import { Command } from 'commander';
import { textTable } from '../reports/text-table.ts';
import type { Scenario } from '../scenario/schema.ts';
import { loadTargets, type Target } from '../targets/matrix-file.ts';
import { holds } from '../world/create.ts';
import { colorsFor } from './colors.ts';
import {
  addScenarioFlags,
  addTargetFlags,
  examples,
  matrixOption,
  type ScenarioFlags,
  type TargetFlags,
} from './options.ts';
import { selectScenarios, selectTarget } from './select.ts';

type Flags = ScenarioFlags & TargetFlags & { json?: boolean };

/** A scenario as `list --json` gives it. */
interface Listed extends Pick<Scenario, 'name' | 'title' | 'file' | 'expect'> {
  skip?: boolean;
  /** Why the target skips it, or expects something else. */
  because?: string;
}

export function listCommand(): Command {
  const command = new Command('list')
    .description('list the scenarios')
    .argument('[scenario...]', 'names, files or folders (default: all)')
    .option('--json', 'print JSON, with what each expects');
  return addTargetFlags(addScenarioFlags(command), 'also say what this target skips or cannot tell')
    .addHelpText('after', examples('list', 'list --target gpg-sq', 'list ./my-scenarios --json'))
    .action((names: string[], flags: Flags) => {
      const target = selectTarget(flags);
      if (target && !target.version)
        console.error(`${target.name} declares no version, so what depends on one is not shown.`);
      const scenarios = selectScenarios(names, flags).map((scenario) => listed(scenario, target));
      const { dim, yellow } = colorsFor(process.stdout);
      const rows = scenarios.flatMap((scenario) => [
        [scenario.name, { text: scenario.title, paint: dim }],
        ...(scenario.because ? [['', { text: `${differenceOf(scenario)}: ${scenario.because}`, paint: yellow }]] : []),
      ]);
      console.log(flags.json ? JSON.stringify({ scenarios }, null, 2) : textTable(rows));
    });
}

export function targetsCommand(): Command {
  return new Command('targets')
    .description('list the targets of the matrix')
    .option('--json', 'print JSON')
    .addOption(matrixOption())
    .action(({ json, matrix }: Flags) => {
      const targets = loadTargets([], matrix);
      const { bold } = colorsFor(process.stdout);
      const rows = [
        ['Target', 'Base image', 'gpg', 'In CI'].map((text) => ({ text, paint: bold })),
        ...targets.map(({ name, base, gpg, version, traits, required }) => [
          name,
          base,
          [gpg, version, ...traits].filter(Boolean).join(' '),
          required ? 'required' : 'optional',
        ]),
      ];
      console.log(json ? JSON.stringify({ targets }, null, 2) : textTable(rows));
    });
}

function listed({ name, title, file, expect, except }: Scenario, target: Target | undefined): Listed {
  const exception = target && except.find(({ on }) => holds(on, target.version ?? 'unknown', target.traits));
  if (!exception) return { name, title, file, expect };
  const { on: _on, skip, because, ...outcomes } = exception;
  return { name, title, file, expect: { ...expect, ...outcomes }, skip, because };
}

function differenceOf({ skip, expect }: Listed): string {
  if (skip) return 'skipped';
  return expect.read === 'unknown' || expect.save === 'unknown' ? 'cannot tell' : 'differs';
}
