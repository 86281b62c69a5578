import { emptyNodeMegabytes, Port } from '../contestants.ts';
import { domainOf, inWorld, makeStore, rotation } from '../stores.ts';
import { compare, median, megabytes, type Row, type Suite } from '../suite.ts';

const SIZE = 10_000;
const REQUESTS = 5000;
/** Garbage comes and goes, so the median of a stretch of requests stands for it. */
const STRETCH = 1000;

export const suite: Suite = {
  name: 'memory',
  run: () =>
    inWorld(async (world) => {
      const store = makeStore(world, SIZE);
      const [port, next] = [new Port(world, store), rotation(SIZE)];
      const read = (): Promise<unknown> => port.read(store.names[next()] as string);
      const match = (): Promise<unknown> => port.match(domainOf(next()));
      const search = (): Promise<unknown> => port.search(domainOf(next()).slice(0, 4));
      const mix = [() => port.listAll(), read, match, search, match, search, read, match, search, match];

      const samples: { megabytes: number; descriptors: number }[] = [];
      for (let request = 0; request < REQUESTS; request += 1) {
        await mix[request % mix.length]?.();
        samples.push({ megabytes: port.megabytes('VmRSS'), descriptors: port.descriptors() });
      }
      const peak = port.megabytes('VmHWM');
      await port.close();

      const flatness = (kind: 'megabytes' | 'descriptors', what: string, target: number, unit = megabytes): Row => {
        const during = (start: number): number =>
          median(samples.slice(start, start + STRETCH).map((each) => each[kind]));
        return compare(
          `${what}, requests 4,001 to 5,000`,
          during(REQUESTS - STRETCH),
          ['1,001 to 2,000', during(STRETCH)],
          target,
          unit,
        );
      };
      return [
        compare('Peak memory in 5,000 requests', peak, ['empty Node', await emptyNodeMegabytes(world)], 2, megabytes),
        flatness('megabytes', 'Memory', 1.05),
        flatness('descriptors', 'Open descriptors', 1, String),
      ];
    }),
};
