/** In Manifest V3, Firefox too offers the whole API as `chrome`, with promises. */
export const browser: typeof chrome = chrome;

export const IS_FIREFOX: boolean = browser.runtime.getURL('').startsWith('moz-extension:');
