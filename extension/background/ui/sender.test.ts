import { expect, it } from 'vitest';
import { isTopLevelPage } from './sender.ts';

const OPTIONS = 'moz-extension://ours/options/options.html';
const tab = { id: 1 };

it.each([
  ['our page as a popup', true, { url: OPTIONS }],
  ['our page in a tab', true, { url: `${OPTIONS}#top`, tab, frameId: 0 }],
  ['our page in a frame', false, { url: OPTIONS, tab, frameId: 7 }],
  [
    'the in-page menu, even in a window of its own',
    false,
    { url: 'moz-extension://ours/page/menu/menu.html', tab, frameId: 0 },
  ],
  ['a content script', false, { url: `https://shop.example/?${OPTIONS}`, tab, frameId: 0 }],
  ["another extension's page", false, { url: 'moz-extension://theirs/options/options.html' }],
  ['a sender without an address', false, {}],
])('%s is admitted: %s', (_who, expected, sender) => {
  expect(isTopLevelPage(sender, [OPTIONS])).toBe(expected);
});
