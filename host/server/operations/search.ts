import type { Entries } from '../../entry/layout.ts';
import { Searcher } from '../../match/search.ts';
import { LIMITS } from '../../protocol/limits.ts';
import { pageOf } from '../reply.ts';
import { currentEntries, remembered } from './entries.ts';
import { fieldNamesFor, type Operation } from './operation.ts';

const searcherFor = remembered(({ names }: Entries) => new Searcher(names));

export const search: Operation<'search'> = async (params, vault, call) => {
  const entries = await currentEntries(vault, fieldNamesFor(vault, params), call);
  const names = searcherFor(entries).search(params.query, params.limit ?? LIMITS.matches);
  return { matches: pageOf(names.map((name) => ({ name }))) };
};
