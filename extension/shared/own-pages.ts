/** The extension's top-level pages: the only ones that may ask the background for anything they like. */
export const OWN_PAGES = {
  popup: 'popup/popup.html',
  options: 'options/options.html',
  diagnostics: 'diagnostics/diagnostics.html',
  welcome: 'welcome/welcome.html',
} as const;

export const FILL_COMMAND = 'fill-best-match';
