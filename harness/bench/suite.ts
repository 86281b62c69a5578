/** One line of the table. */
export interface Row {
  what: string;
  /** With its unit. */
  figure: string;
  /** What it is compared with, and that one's figure. */
  against?: string;
  ratio?: number;
  /** The highest ratio that we accept. */
  target?: number;
}

export interface BenchOptions {
  /** How often a quick contestant runs. Slow ones run less often. */
  rounds: number;
}

export interface Suite {
  name: string;
  run(options: BenchOptions): Promise<Row[]>;
}

/**
 * The median of each contestant, in milliseconds. They take turns, after one round that is not counted, so that all
 * meet the same load. A contestant that needs set-up times itself, and returns its milliseconds.
 */
export async function inTurns<Label extends string>(
  contestants: Record<Label, () => Promise<unknown>>,
  rounds: number,
  { warmUp = true } = {},
): Promise<Record<Label, number>> {
  const labels = Object.keys(contestants) as Label[];
  const times = labels.map((): number[] => []);
  for (let round = warmUp ? -1 : 0; round < rounds; round += 1) {
    for (const [index, label] of labels.entries()) {
      const started = performance.now();
      const own = await contestants[label]();
      if (round >= 0) times[index]?.push(typeof own === 'number' ? own : performance.now() - started);
    }
  }
  return Object.fromEntries(labels.map((label, index) => [label, median(times[index] ?? [])])) as Record<Label, number>;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] as number) + (sorted[sorted.length >> 1] as number)) / 2;
}

export function milliseconds(value: number): string {
  return value >= 1000 ? `${(value / 1000).toFixed(1)} s` : `${value.toFixed(value < 10 ? 1 : 0)} ms`;
}

export function megabytes(value: number): string {
  return `${value.toFixed(1)} MB`;
}

/** Our figure beside another's. */
export function compare(
  what: string,
  ours: number,
  [peer, theirs]: [string, number],
  target?: number,
  unit = milliseconds,
): Row {
  return { what, figure: unit(ours), against: `${peer}: ${unit(theirs)}`, ratio: ours / theirs, target };
}
