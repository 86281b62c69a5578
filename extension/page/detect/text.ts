import { MAX_TEXT_LENGTH, MAX_TEXT_NODES } from './limits.ts';

const NO_TEXT = 'script,style,noscript,option,textarea';

/** The start of an element's text. Unlike `textContent`, it costs no more on a huge element. */
export function textWithin(element: Element): string {
  const walker = element.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let text = '';
  for (let count = 0; count < MAX_TEXT_NODES && text.length < MAX_TEXT_LENGTH && walker.nextNode(); count++) {
    if (isWritten(walker.currentNode)) text += `${(walker.currentNode as Text).data.trim()} `;
  }
  return text.replace(/\s+/g, ' ').trim();
}

/** The text that is shown between an input and the input or form before it, nearest first. */
export function textsBefore(input: Element): Text[] {
  const texts: Text[] = [];
  let node: Node | undefined = input;
  for (let count = 0; node && count < MAX_TEXT_NODES; count++) {
    if (!node.previousSibling) {
      node = node.parentNode ?? (node as ShadowRoot).host;
      continue;
    }
    node = node.previousSibling as Node;
    while (node.nodeName !== 'FORM' && node.lastChild && count++ < MAX_TEXT_NODES) node = node.lastChild;
    if (endsText(node)) break;
    if (isWritten(node) && node.parentElement?.checkVisibility() !== false) texts.push(node as Text);
  }
  return texts;
}

function endsText(node: Node): boolean {
  const element = node as HTMLInputElement;
  const isForm = node.nodeName === 'FORM' && node.lastChild;
  return !!(isForm || (node.nodeName === 'INPUT' && !/radio|checkbox/.test(element.type))) && element.checkVisibility();
}

function isWritten(node: Node): boolean {
  return node.nodeName === '#text' && /\p{L}/u.test((node as Text).data) && !node.parentElement?.matches(NO_TEXT);
}
