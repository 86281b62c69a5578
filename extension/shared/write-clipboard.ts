/** Unlike `navigator.clipboard`, this works in a frame and in a document that has no focus. */
export function writeClipboard(text: string): boolean {
  const provide = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', provide);
  const done = document.execCommand('copy');
  document.removeEventListener('copy', provide);
  return done;
}
