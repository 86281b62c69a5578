import { runDoctor, runPassff } from '../../clients/doctor.ts';
import { Processes } from '../contestants.ts';
import { inWorld, makeStore, type Store } from '../stores.ts';
import { compare, inTurns, type Suite } from '../suite.ts';

export const suite: Suite = {
  name: 'doctor',
  run: ({ rounds }) =>
    inWorld(async (world) => {
      const [small, large] = [makeStore(world, 1000), makeStore(world, 10_000)];
      const run = new Processes(world, small);
      const doctor = async ({ dir }: Store): Promise<number> => {
        world.env.PASSWORD_STORE_DIR = dir;
        await runPassff(world, ['install', 'firefox']);
        const started = performance.now();
        const { ok, findings } = await runDoctor(world);
        if (!ok) throw new Error(`The doctor found ${findings.map(({ cause }) => cause).join(', ')}.`);
        return performance.now() - started;
      };
      const median = await inTurns(
        { node: () => run.emptyNode(), small: () => doctor(small), large: () => doctor(large) },
        Math.ceil(rounds / 8),
      );
      return [
        compare('`passff doctor`, 1,000 entries', median.small, ['empty Node', median.node]),
        compare('`passff doctor`, 10,000 entries', median.large, ['empty Node', median.node]),
      ];
    }),
};
