import { SessionMap } from '../session-map.ts';
import type { Journey } from './journey.ts';

export const journeys = new SessionMap<Journey>('journey');

/** The sites at which each tab has submitted. None is submitted again unasked, or a wrong password would loop. */
export const submittedSites = new SessionMap<string[]>('submitted');

const underWay = new Map<number, Promise<unknown>>();

/** Starts at once, as the user's own action must. Whatever `afterOthers` is given meanwhile waits for it. */
export function atOnce<T>(tabId: number, work: () => Promise<T>): Promise<T> {
  const result = work();
  const all = Promise.allSettled([underWay.get(tabId), result]).then(() => {
    if (underWay.get(tabId) === all) underWay.delete(tabId);
  });
  underWay.set(tabId, all);
  return result;
}

/** The next step of a login can appear before the fill of the last one has been recorded. */
export function afterOthers<T>(tabId: number, work: () => Promise<T>): Promise<T> {
  const others = underWay.get(tabId) ?? Promise.resolve();
  return atOnce(tabId, () => others.then(work));
}

export async function forgetTab(tabId: number): Promise<void> {
  await Promise.all([journeys.delete(tabId), submittedSites.delete(tabId)]);
}
