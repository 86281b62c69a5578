import { browser } from '../shared/browser.ts';
import { OWN_PAGES } from '../shared/own-pages.ts';

export async function openOwnPage(page: Exclude<keyof typeof OWN_PAGES, 'popup'>): Promise<void> {
  await (page === 'options' ? browser.runtime.openOptionsPage() : browser.tabs.create({ url: `/${OWN_PAGES[page]}` }));
  window.close();
}
