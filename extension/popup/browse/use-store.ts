import { useEffect, useState } from 'preact/hooks';
import type { Result } from '../../../host/protocol/messages.ts';
import { type Explanation, explain, problemOf } from '../../../host/protocol/problem.ts';
import { callBackground, callHost } from '../../shared/call-background.ts';
import { buildTree, type Folder } from './rows.ts';

export interface Store {
  /** This page's matches. They come first, and can be picked before the tree is there. */
  matches?: string[];
  tree?: Folder;
  /** Such as a second store that is not there. */
  warnings?: Explanation[];
  failure?: Explanation;
}

/** Reads the store's names, and again whenever `version` changes. Nothing is decrypted. */
export function useStore(tabId: number, version: number): Store {
  const [store, setStore] = useState<Store>({});
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new version is what asks for a new read.
  useEffect(() => {
    let wanted = true;
    const load = async (): Promise<void> => {
      setStore({});
      const matches = (await callBackground('matches', { tabId })).map(({ name }) => name);
      if (wanted) setStore({ matches });
      const { names, warnings } = await listAll();
      if (wanted) setStore({ matches, tree: buildTree(names), warnings });
    };
    load().catch((error) => wanted && setStore({ failure: explain(problemOf(error)) }));
    return () => {
      wanted = false;
    };
  }, [tabId, version]);
  return store;
}

async function listAll(cursor?: string): Promise<Result<'list'>> {
  const page = await callHost('list', { cursor });
  return page.next === undefined ? page : { ...page, names: page.names.concat((await listAll(page.next)).names) };
}
