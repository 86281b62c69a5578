import type { World } from '../../world/world.ts';
import { Port, Processes } from '../contestants.ts';
import { domainOf, inWorld, makeStore, rotation } from '../stores.ts';
import { compare, inTurns, megabytes, milliseconds, type Row, type Suite } from '../suite.ts';

const SIZES = [1000, 10_000, 100_000];
const MOST_GROWTH = 12;

const MEASURES = {
  start: 'A new host lists everything',
  read: '`read`',
  match: '`match`',
  search: '`search`',
  peer: "For comparison, browserpass-native's list",
};
type Measure = keyof typeof MEASURES;

export const suite: Suite = {
  name: 'growth',
  run: ({ rounds }) =>
    inWorld(async (world) => {
      const sizes = SIZES.map((size) => contestantsAt(world, size));
      const all = sizes.flatMap(({ size, tasks }) => Object.entries(tasks).map(([key, task]) => [key + size, task]));
      const medians = await inTurns<string>(Object.fromEntries(all), Math.ceil(rounds / 4));
      const peaks = sizes.map(({ port }) => port.megabytes('VmHWM'));
      await Promise.all(sizes.map(({ port }) => port.close()));
      const rows = Object.entries(MEASURES).map(([key, what]) => {
        const figures = SIZES.map((size) => medians[key + size] as number);
        return growthRow(what, figures, milliseconds, key === 'peer' ? undefined : MOST_GROWTH);
      });
      return [...rows, growthRow('Peak memory', peaks, megabytes, MOST_GROWTH)];
    }),
};

function contestantsAt(
  world: World,
  size: number,
): { size: number; port: Port; tasks: Record<Measure, () => Promise<unknown>> } {
  const store = makeStore(world, size);
  const [port, run, next] = [new Port(world, store), new Processes(world, store), rotation(size)];
  const tasks = {
    async start(): Promise<void> {
      const fresh = new Port(world, store);
      await fresh.listAll();
      await fresh.close();
    },
    read: () => port.read(store.names[next()] as string),
    match: () => port.match(domainOf(next())),
    search: () => port.search(domainOf(next()).slice(0, 4)),
    peer: () => run.browserpass('list', store.names[0] as string),
  };
  return { size, port, tasks };
}

function growthRow(what: string, figures: number[], unit: (value: number) => string, target?: number): Row {
  const [small = 0, middle = 0, large = 0] = figures;
  return compare(`${what}, 100,000 entries`, large, [`1,000: ${unit(small)}; 10,000`, middle], target, unit);
}
