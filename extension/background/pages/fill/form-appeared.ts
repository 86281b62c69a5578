import { loadPreferences } from '../../../shared/preferences.ts';
import type { Target } from '../frames/frame.ts';
import { matchesAt } from '../matches.ts';
import { attempt } from '../surface/notices.ts';
import { isBlocked } from '../trust/block-list.ts';
import { concernsOfForm } from '../trust/concerns.ts';
import { siteOf } from '../trust/site.ts';
import { deliver } from './deliver.ts';
import { continuesAt, type Journey } from './journey.ts';
import { afterOthers, journeys, submittedSites } from './tab-state.ts';

/** Fills a form that nobody has pointed at: the next step of a login, or any login if the user has opted in. */
export function onFormAppeared(target: Target): Promise<void> {
  const { frame, form } = target;
  return afterOthers(frame.tabId, async () => {
    if (frame.channel.closed.aborted) return;
    const journey = await journeys.get(frame.tabId);
    if (journey && continuesAt(journey, frame, form, Date.now())) await continueJourney(target, journey);
    else await fillOnLoad(target);
  });
}

async function continueJourney(target: Target, journey: Journey): Promise<void> {
  const { frame } = target;
  // One try for each step, so that a cancelled prompt or a refused question does not come back.
  await journeys.delete(frame.tabId);
  if (journey.automatic && !(await mayFillUnasked(target))) return;
  const matches = await attempt(() => matchesAt(frame.url, frame.tab), { tabId: frame.tabId });
  if (matches) await deliver(target, journey, matches, false);
}

async function fillOnLoad(target: Target): Promise<void> {
  const { frame, form } = target;
  if (form.purpose === 'code' || !(await mayFillUnasked(target))) return;
  // A host that is not there would otherwise be announced on every page with a form.
  const matches = await matchesAt(frame.url, frame.tab).catch(() => []);
  const name = matches.find(({ level }) => level === 'host')?.name;
  if (name === undefined) return;
  const hasSubmitted = (await submittedSites.get(frame.tabId))?.includes(siteOf(frame.url));
  const submit = (await loadPreferences()).autoSubmit && !hasSubmitted;
  await deliver(target, { name, submit, automatic: true, accepted: [] }, matches, false);
}

async function mayFillUnasked({ frame, form }: Target): Promise<boolean> {
  const { autoFill, autoBlockList } = await loadPreferences();
  if (!autoFill || form.hasSecret || [frame.url, frame.top].some((url) => isBlocked(url, autoBlockList))) return false;
  return concernsOfForm(frame, form.destinations).length === 0;
}
