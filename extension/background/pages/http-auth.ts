import type { Match } from '../../../host/protocol/messages.ts';
import { browser } from '../../shared/browser.ts';
import { loadPreferences } from '../../shared/preferences.ts';
import { askHost } from '../host-port.ts';
import { addressOf, matchesAt } from './matches.ts';
import { SessionMap } from './session-map.ts';
import { ask, attempt } from './surface/notices.ts';
import type { SurfaceOptions } from './surface/surface.ts';
import { concernsOfEntry } from './trust/concerns.ts';
import { isSameSite, webUrl } from './trust/site.ts';

type Challenge = chrome.webRequest.OnAuthRequiredDetails & { cookieStoreId?: string; incognito?: boolean };
type Login = chrome.webRequest.AuthCredentials;

/** After a no, or a refused password, the browser's own dialog is left to ask for this long. */
const STAND_BACK_MS = 60_000;
const MAX_REMEMBERED_REQUESTS = 500;

/** The user's answer for each origin and realm: the name of an entry, or the time until which not to ask again. */
const answers = new SessionMap<{ name: string } | { standBackUntil: number }>('auth');
const underWay = new Map<string, Promise<Login | undefined>>();
const answeredRequests = new Set<string>();

export function listenForChallenges(): void {
  const filter = { urls: ['http://*/*', 'https://*/*'] };
  browser.webRequest.onAuthRequired.addListener(
    (challenge, respond) => {
      // The question goes when its request does. This listener is not kept, or every failed request would wake us.
      const abandoned = new AbortController();
      const onError = ({ requestId }: { requestId: string }): void => {
        if (requestId === challenge.requestId) abandoned.abort();
      };
      browser.webRequest.onErrorOccurred.addListener(onError, filter);
      void answerChallenge(challenge, abandoned.signal)
        .catch(() => undefined)
        .then((authCredentials) => {
          browser.webRequest.onErrorOccurred.removeListener(onError);
          respond?.(authCredentials ? { authCredentials } : {});
        });
      return undefined;
    },
    filter,
    ['asyncBlocking'],
  );
}

/** The login for an HTTP challenge, or nothing, which leaves it to the browser's own dialog. */
async function answerChallenge(challenge: Challenge, closeOn: AbortSignal): Promise<Login | undefined> {
  const url = webUrl(challenge.url);
  if (!url || challenge.isProxy || !(await loadPreferences()).httpAuth) return undefined;
  const tab = challenge.tabId < 0 ? undefined : await browser.tabs.get(challenge.tabId).catch(() => undefined);
  const top = challenge.type === 'main_frame' ? url : webUrl(tab?.url);
  // No page may log the user in to another site, nor raise our question in that site's name.
  if (!tab || !top || !isSameSite(url, top)) return undefined;

  // A redirect keeps its request's id, and is asked about afresh because the origin is part of the key.
  const key = JSON.stringify([url.origin, challenge.realm, challenge.cookieStoreId, tab.incognito]);
  const request = `${challenge.requestId} ${key}`;
  if (answeredRequests.delete(request)) return standBack(key);

  const finding = underWay.get(key) ?? findLogin(key, url, challenge, closeOn).finally(() => underWay.delete(key));
  underWay.set(key, finding);
  const login = await finding;
  if (login) answeredRequests.add(request);
  if (answeredRequests.size > MAX_REMEMBERED_REQUESTS) answeredRequests.delete([...answeredRequests][0] ?? '');
  return login;
}

async function findLogin(
  key: string,
  url: URL,
  challenge: Challenge,
  closeOn: AbortSignal,
): Promise<Login | undefined> {
  const known = await answers.get(key);
  if (known && 'standBackUntil' in known && Date.now() < known.standBackUntil) return undefined;
  const remembered = known && 'name' in known ? known.name : undefined;
  const matches = await matchesAt(url, challenge).catch(() => []);
  if (matches.length === 0) return undefined;

  // Questions go to a window, since the tab still shows the page before, or none.
  const where: SurfaceOptions = { closeOn };
  const name = remembered ?? (await pick(url, challenge.realm ?? '', matches, where));
  const inTab: SurfaceOptions = { tabId: challenge.tabId, takeFocus: true, closeOn };
  const entry =
    name !== undefined &&
    (await attempt((onProgress) => askHost('read', { name, url: addressOf(url) }, { onProgress }), inTab));
  if (entry && entry.password !== null) {
    const concerns = remembered ? [] : concernsOfEntry(url, entry, matches.find((match) => match.name === name)?.level);
    if (concerns.length === 0 || (await ask({ kind: 'question', name, concerns }, where)).type === 'confirm') {
      await answers.set(key, { name });
      return { username: entry.login ?? '', password: entry.password };
    }
  }
  return closeOn.aborted ? undefined : standBack(key);
}

async function pick(url: URL, realm: string, matches: Match[], where: SurfaceOptions): Promise<string | undefined> {
  const action = await ask({ kind: 'auth', origin: url.origin, realm, matches }, where);
  return action.type === 'pick' ? matches.find(({ name }) => name === action.name)?.name : undefined;
}

async function standBack(key: string): Promise<undefined> {
  await answers.set(key, { standBackUntil: Date.now() + STAND_BACK_MS });
}
