export interface TextClipboard {
  readText(): Promise<string>;
  writeText(text: string): Promise<void>;
}

export interface TimedCopy {
  text: string;
  seconds: number;
}

/** The port on which Chromium's offscreen document fetches its `TimedCopy`. */
export const CLIPBOARD_PORT = 'clipboard';

/** Leaves alone whatever the user has copied since. */
export async function clearIfUnchanged(clipboard: TextClipboard, text: string): Promise<void> {
  // Windows gives lines back with other endings than it was given.
  const held = (await clipboard.readText()).replaceAll('\r\n', '\n');
  if (held === text.replaceAll('\r\n', '\n')) await clipboard.writeText('');
}
