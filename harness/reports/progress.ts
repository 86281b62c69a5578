import type { Colors } from 'picocolors/types';
import { printable } from '../../host/protocol/text/printable.ts';
import type { ScenarioResult } from '../result.ts';
import { verdictOf } from './report.ts';
import { verdictCell } from './terminal.ts';

export interface Progress {
  /** Something slow that is not a scenario, such as building an image. */
  note(activity: string): void;
  started(target: string, scenario: string): void;
  finished(result: ScenarioResult): void;
  /** Counts scenarios of a target that cannot be had. */
  passOver(count: number): void;
  stop(): void;
}

type Screen = Pick<NodeJS.WriteStream, 'write'> & Partial<Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>>;

const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[2K';

/** On a terminal, one line that is redrawn, with failures kept above it. In a log, a line for each result. */
export function showProgress(screen: Screen, total: number, colors: Colors): Progress {
  const live = screen.isTTY === true && process.env.TERM !== 'dumb';
  const running = new Set<string>();
  const label = (target: string, scenario: string): string =>
    printable(target === 'local' ? scenario : `${target} ${scenario}`);
  let done = 0;
  const count = (): string => `${String(done).padStart(String(total).length)}/${total}`;

  const redraw = (): void => {
    if (!live) return;
    const filled = Math.floor((BAR_WIDTH * done) / Math.max(total, 1));
    const line = `${'█'.repeat(filled).padEnd(BAR_WIDTH, '░')} ${count()}  ${[...running].join(', ')}`;
    screen.write(ERASE_LINE + line.slice(0, (screen.columns || 80) - 1));
  };
  const keep = (line: string): void => void screen.write(`${live ? ERASE_LINE : ''}${line}\n`);

  return {
    note(activity) {
      keep(colors.dim(`… ${printable(activity)}`));
      redraw();
    },
    started(target, scenario) {
      running.add(label(target, scenario));
      redraw();
    },
    finished(result) {
      const name = label(result.target, result.scenario);
      running.delete(name);
      done += 1;
      const { text, paint } = verdictCell(verdictOf(result), colors, name);
      if (!live || result.status === 'fail') keep(`${count()} ${paint(text)}`);
      redraw();
    },
    passOver(skipped) {
      done += skipped;
      redraw();
    },
    stop() {
      screen.write(live ? ERASE_LINE : '\n');
    },
  };
}
