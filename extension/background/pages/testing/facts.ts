import type { FormFacts } from '../../../page/messages.ts';
import type { Place } from '../trust/place.ts';

export function formWith(facts: Partial<FormFacts> = {}): FormFacts {
  const empty = { destinations: [], inputNames: [], login: '', hasSecret: false, hasFocus: false, score: 1 };
  return { purpose: 'login', roles: ['login', 'password'], ...empty, ...facts };
}

export function placeAt(url: string, top = url): Place {
  return { url: new URL(url), top: new URL(top) };
}
