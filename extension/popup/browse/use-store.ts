import { useEffect, useState } from 'preact/hooks';
import { type Explanation, explain, problemOf } from '../../../host/protocol/problem.ts';
import { callBackground, callHost } from '../../shared/call-background.ts';
import { buildTree, type Folder } from './rows.ts';

export interface Store {
  /** This page's matches. They come first, and can be picked before the tree is there. */
  matches?: string[];
  tree?: Folder;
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
      const tree = buildTree(await listNames());
      if (wanted) setStore({ matches, tree });
    };
    load().catch((error) => wanted && setStore({ failure: explain(problemOf(error)) }));
    return () => {
      wanted = false;
    };
  }, [tabId, version]);
  return store;
}

async function listNames(cursor?: string): Promise<string[]> {
  const { names, next } = await callHost('list', { cursor });
  return next === undefined ? names : names.concat(await listNames(next));
}
