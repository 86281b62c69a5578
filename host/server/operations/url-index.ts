import { explain, problemOf } from '../../protocol/problem.ts';
import { isRefusal } from '../../store/prompt-queue.ts';
import { DigestIndex } from '../../store/url-index/digest-index.ts';
import { urlRecipe } from '../../store/url-index/entry-urls.ts';
import { removeIndexFiles } from '../../store/url-index/index-file.ts';
import { currentEntries } from './entries.ts';
import { indexStateOf } from './index-state.ts';
import { fieldNamesFor, type Operation } from './operation.ts';

export const index: Operation<'index'> = async (params, vault, call) => {
  const state = indexStateOf(vault);
  // One at a time, and whoever waited behind a cancelled one does not prompt again.
  while (state.running) {
    await state.running.catch((error: unknown) => {
      if (!params.drop && isRefusal(problemOf(error))) throw error;
    });
  }
  if (params.drop) {
    state.index = state.digests = state.lookup = undefined;
    removeIndexFiles(vault.settings);
    return { entries: 0, decrypted: 0, warnings: [] };
  }

  const names = fieldNamesFor(vault, params);
  const opened = state.index ?? new DigestIndex(vault, 'urls');
  state.index = opened;
  const listing = currentEntries(vault, names, call);
  state.running = listing
    .then((entries) => opened.refresh(urlRecipe(entries, names), call))
    .finally(() => (state.running = undefined));
  const { digests, decrypted, warnings } = await state.running;
  // The copy goes with the lookup that is made from it, while a later refresh changes the original.
  if (decrypted > 0 || digests.size !== state.digests?.size) {
    state.digests = new Map(digests);
    state.lookup = undefined;
  }
  return { entries: (await listing).names.length, decrypted, warnings: warnings.map(explain) };
};
