import type { Preferences } from '../../shared/preference-schema.ts';

export interface Draft {
  name: string;
  login: string;
  password: string;
  url: string;
  notes: string;
}

/** A new entry in the format of pass, under the labels that this user's entries are read by. */
export function entryText(draft: Draft, labels: Pick<Preferences, 'loginFieldNames' | 'urlFieldNames'>): string {
  const field = (label: string, value: string): string => value.trim() && `${label}: ${value.trim()}`;
  const rest = [
    field(labels.loginFieldNames[0] ?? 'login', draft.login),
    field(labels.urlFieldNames[0] ?? 'url', draft.url),
    draft.notes.trimEnd(),
  ];
  return `${[draft.password, ...rest.filter(Boolean)].join('\n')}\n`;
}

/** What a page's address suggests. Its query and fragment are dropped, since they may hold a session. */
export function draftFor(pageUrl: string | undefined): Draft {
  const url = /^https?:/.test(pageUrl ?? '') ? URL.parse(pageUrl ?? '') : null;
  const name = url?.hostname.replace(/^www\.(?=.+\.)/, '') ?? '';
  return { name, login: '', password: '', url: url ? url.origin + url.pathname : '', notes: '' };
}
