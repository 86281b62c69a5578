import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { type LaunchedBrowser, launchBrowser } from '../browser/launch.ts';
import { needs } from '../testing/needs.ts';
import { which } from '../world/machine.ts';
import { htmlReport } from './html.ts';
import { junitReport } from './junit.ts';
import { mixedReport, reportQuoting } from './testing/sample.ts';

const HOSTILE = `"'><img src=x><script>1</script>]]>&amp;\0\x1b\ud800\uffff`;

describe('in a browser', () => {
  beforeEach((context) => needs(context, 'chromium'));
  let chromium: LaunchedBrowser;
  let page: Page;
  beforeAll(async () => {
    if (!which('chromium')) return;
    chromium = await launchBrowser('chromium');
    page = await chromium.browser.newPage();
  });
  afterAll(() => chromium?.close());

  const visibleText = (selector: string): Promise<string[]> =>
    page.$$eval(selector, (found) =>
      found.filter((element) => element.checkVisibility()).map((element) => element.textContent),
    );
  const inXml = (xml: string, selector: string): Promise<Record<string, string>[]> =>
    page.evaluate(
      (source, wanted) =>
        [...new DOMParser().parseFromString(source, 'text/xml').querySelectorAll(wanted)].map((element) =>
          Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
        ),
      xml,
      selector,
    );

  test("a cell opens gpg's transcript, the host's reply and the doctor's finding, and Escape closes them", async () => {
    await page.setContent(htmlReport(mixedReport()));
    expect(await visibleText('[popover]')).toEqual([]);
    await page.click('button[aria-label="cancelled on old: cannot tell"]');
    const [panel] = await visibleText('[popover]');
    expect(panel).toMatch(/no error status.*pkdecrypt_failed.*Operación.*doctor's findings.*"cause": "cancelled"/s);
    await page.keyboard.press('Escape');
    expect(await visibleText('[popover]')).toEqual([]);
  });

  test('each verdict has its own mark, and rows that pass everywhere can be hidden', async () => {
    await page.setContent(htmlReport(mixedReport()));
    expect(await visibleText('.cell button')).toEqual(['?', '✓', '–', '✗', '✓', '✓']);
    await page.click('#notable');
    expect(await visibleText('.cell button')).toEqual(['?', '✓', '–', '✗']);
  });

  test('quoted text adds no element to the page', async () => {
    const tagsWith = async (text: string): Promise<string[]> => {
      await page.setContent(htmlReport(reportQuoting(text)));
      return page.$$eval('*', (all) => all.map((element) => `${element.tagName} ${element.getAttributeNames()}`));
    };
    expect(await tagsWith(HOSTILE)).toEqual(await tagsWith('harmless'));
  });

  test('JUnit counts failures and skips for each target, and marks an undecidable case', async () => {
    const xml = junitReport(mixedReport());
    expect(await inXml(xml, 'testsuite')).toMatchObject([
      { name: 'old', tests: '3', failures: '0', skipped: '1' },
      { name: 'new', tests: '3', failures: '1', skipped: '0' },
      { name: 'far', tests: '3', failures: '0', skipped: '3' },
    ]);
    expect(await inXml(xml, 'property')).toEqual([{ name: 'undecidable', value: 'it prints no error status' }]);
  });

  test('JUnit stays well-formed whatever it quotes', async () => {
    expect(await inXml(junitReport(reportQuoting(HOSTILE)), 'parsererror, failure')).toEqual([
      { message: `"'><img src=x><script>1</script>]]>&amp;\\x00\\x1b\ufffd\ufffd` },
    ]);
  });
});
