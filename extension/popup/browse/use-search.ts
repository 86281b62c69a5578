import { useEffect, useRef, useState } from 'preact/hooks';
import { type Explanation, explain, problemOf } from '../../../host/protocol/problem.ts';
import { callHost } from '../../shared/call-background.ts';

const MOST_RESULTS = 200;

export interface Found {
  query: string;
  version: number;
  names: string[];
  failure?: Explanation;
}

/** The last answer, which may be to an older query. One search runs at a time, so fast typing builds no queue. */
export function useSearch(query: string, version: number): Found | undefined {
  const [found, setFound] = useState<Found>();
  const searching = useRef(false);
  useEffect(() => {
    if (!query) return setFound(undefined);
    if (searching.current || (found?.query === query && found.version === version)) return;
    searching.current = true;
    void search(query).then((result) => {
      searching.current = false;
      setFound({ query, version, ...result });
    });
  }, [query, version, found]);
  return query ? found : undefined;
}

async function search(query: string): Promise<Pick<Found, 'names' | 'failure'>> {
  try {
    const { matches } = await callHost('search', { query, limit: MOST_RESULTS });
    return { names: matches.map(({ name }) => name) };
  } catch (error) {
    return { names: [], failure: explain(problemOf(error)) };
  }
}
