import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BROWSER_NAMES } from '../../../harness/browser/launch.ts';
import { type LabelledPage, listPages } from '../../../harness/forms/pages.ts';
import { scorePages } from '../../../harness/forms/score.ts';
import { PAGES, useRig } from '../write/testing/rig.ts';
import { MUTATION_SETS, mutate } from './testing/mutations.ts';

/** Each page is loaded in turn, which a busy machine can take minutes over. */
const ALL_PAGES_TIMEOUT_MS = 400_000;

const HIDDEN = {
  'not displayed': '<input style="display: none">',
  'in an invisible box': '<p style="visibility: hidden"><input></p>',
  transparent: '<input style="opacity: 0">',
  'faint through several boxes': '<div style="opacity: .3"><p style="opacity: .3"><input></p></div>',
  'transparent by a filter': '<p style="filter: opacity(0)"><input></p>',
  'kept transparent by an animation':
    '<style>@keyframes a { from { opacity: 0 } }</style><input style="animation: a 9999s step-end">',
  'one pixel large': '<input style="width: 1px; height: 1px; padding: 0; border: 0">',
  'scaled to nothing': '<p style="transform: scale(0.01)"><input></p>',
  clipped: '<input style="position: absolute; clip: rect(0, 0, 0, 0)">',
  'clipped by a path': '<p style="clip-path: inset(50%)"><input></p>',
  'clipped by a circle': '<input style="clip-path: circle(0)">',
  'in a collapsed box': '<div style="height: 0; overflow: hidden"><input></div>',
  'in a collapsed box that scrolls': '<div style="height: 0; overflow: auto"><input></div>',
  'on another slide': '<div style="width: 200px; overflow: hidden"><input style="margin-left: 250px"></div>',
  'off to the left': '<input style="position: absolute; left: -250px">',
  'off to the right': '<input style="position: absolute; left: 9999px">',
  'off to the left, from right to left': '<html dir="rtl"><input style="position: absolute; left: -9999px">',
  'above the page': '<input style="position: absolute; top: -100px">',
  'far below the page': '<input style="position: absolute; top: 9999px">',
  'in a closed drawer': '<div style="position: fixed; right: 0; transform: translateX(100%)"><input></div>',
  'in a closed dialog': '<dialog><input></dialog>',
  'in closed details': '<details><input></details>',
  inert: '<p inert><input></p>',
  'in a transparent slot':
    '<p><template shadowrootmode="open"><b style="opacity: 0"><slot></slot></b></template><input>',
};

const VISIBLE = {
  'below the fold': '<div style="height: 9000px"></div><input>',
  'above the fold': '<input><div style="height: 9000px"></div><script>scrollTo(0, 5000)</script>',
  'down a box that scrolls': '<div style="height: 50px; overflow: auto"><p style="height: 5000px"></p><input></div>',
  'down a fixed box that scrolls':
    '<div style="position: fixed; inset: 0; overflow: auto"><p style="height: 5000px"></p><input></div>',
  'dropped out of a narrow bar': '<div style="height: 0; overflow: hidden"><input style="position: absolute"></div>',
  'fixed in a collapsed box':
    '<div style="position: relative; height: 0; overflow: hidden"><input style="position: fixed"></div>',
  'on a page that does not scroll': '<body style="height: 0; overflow: hidden"><input>',
  'on a page wider than the window': '<div style="width: 1600px; text-align: right"><input></div>',
  'on a wide page from right to left': '<html dir="rtl"><div style="width: 1600px; text-align: left"><input></div>',
  'in a box without one of its own': '<div style="display: contents; overflow: hidden"><input></div>',
  'with rounded corners': '<input style="clip-path: inset(0 round 100%)">',
  dimmed: '<input style="opacity: .5">',
};

describe.each(BROWSER_NAMES)('in %s', (browser) => {
  const rig = useRig(browser);

  async function wrongPages(pages: LabelledPage[]) {
    const { results, leaks } = await scorePages(rig.launched, pages, rig.script);
    expect(leaks).toBe(0);
    return results.filter(({ status }) => status === 'fail').map(({ page, reason }) => reason ?? page);
  }

  async function isFound(markup: string) {
    await rig.open(markup.replace('<input', '<input type="password"'));
    return rig.run(({ findForms }) => findForms(document).length > 0);
  }

  test.each(['.', 'sites', 'tricky'])(
    'every labelled page of fixtures/pages/%s is right',
    { timeout: ALL_PAGES_TIMEOUT_MS },
    async (folder) => {
      expect(await wrongPages(await listPages(join(PAGES, folder)))).toEqual([]);
    },
  );

  test.each(Object.entries(HIDDEN))('an input that is %s is left alone', async (_, markup) => {
    expect(await isFound(markup)).toBe(false);
  });

  test.each(Object.entries(VISIBLE))('an input that is %s is found', async (_, markup) => {
    expect(await isFound(markup)).toBe(true);
  });

  // What the mutations try does not differ between browsers.
  for (const mutations of browser === 'chromium' ? MUTATION_SETS : []) {
    test(`whole pages stay right with ${mutations.join(', ')}`, { timeout: ALL_PAGES_TIMEOUT_MS }, async () => {
      // Given a sign-up form and no login form, a fill goes to the sign-up form.
      const pages = (await listPages(join(PAGES, 'sites'))).filter(({ name }) => !name.includes('no-login'));
      expect(await wrongPages(pages.map((page) => mutate(page, mutations)))).toEqual([]);
    });
  }
});
