import type { IndexSummary } from '../../host/protocol/messages.ts';
import type { OnProgress } from '../shared/call-background.ts';
import { loadPreferences, onPreferencesChanged } from '../shared/preferences.ts';
import { keepConnectionOpen, onConnected } from './host/session.ts';
import { askHost, onHostSuccess, WRITING } from './host-port.ts';

const STALE_MS = 10 * 60_000;

let refreshedAt = 0;
let refreshing: Promise<IndexSummary> | undefined;
const watchers = new Set<OnProgress>();

/** Follows the preference: has each new host open the index, and deletes the index when it is turned off. */
export function startUrlIndex(): void {
  onConnected(async () => follow((await loadPreferences()).indexUrls));
  onHostSuccess(async (op) => {
    // Changes made outside the browser are picked up just after a read, while the agent has the passphrase.
    const isDue = WRITING.includes(op) || (op === 'read' && Date.now() - refreshedAt > STALE_MS);
    if (isDue) follow((await loadPreferences()).indexUrls);
  });
  onPreferencesChanged(async ({ indexUrls }, changed) => {
    if (changed.includes('indexUrls') || changed.includes('urlFieldNames')) follow(indexUrls);
    if (changed.includes('indexUrls') && !indexUrls) await dropIndex();
  });
}

/** Joins the refresh that is under way, if there is one. */
export function refreshIndex(watcher?: OnProgress): Promise<IndexSummary> {
  if (watcher) watchers.add(watcher);
  const onProgress: OnProgress = (progress) => {
    for (const watch of watchers) watch(progress);
  };
  refreshedAt = Date.now();
  refreshing ??= askHost('index', {}, { onProgress }).finally(() => {
    refreshing = undefined;
    watchers.clear();
  });
  return refreshing;
}

function follow(wanted: boolean): void {
  // The open index lives in the host, and a new host would need the passphrase again.
  keepConnectionOpen(wanted);
  // If this fails, names still match. The options page runs it again and shows why.
  if (wanted) refreshIndex().catch(() => undefined);
}

async function dropIndex(): Promise<void> {
  await refreshing?.catch(() => undefined);
  if ((await loadPreferences()).indexUrls) return;
  await askHost('index', { drop: true }).catch(() => undefined);
}
