import { lineage } from '../detect/tree.ts';
import type { Style } from '../messages.ts';

const hosts = new WeakSet<Node>();

/**
 * Puts an element above the page, where its scripts cannot reach and its styles do not apply: in a closed shadow root,
 * and in the top layer, which no ancestor's opacity, clip or transform touches. Returns the root's host.
 */
export function raise(element: HTMLElement, parent: Element): HTMLElement {
  const host = styled('div', { display: 'contents' });
  hosts.add(host);
  const root = host.attachShadow({ mode: 'closed' });
  root.append(element);
  // Chromium alone takes even a transparent backdrop for something that covers our other frames.
  if (chrome.dom) root.appendChild(document.createElement('style')).append('::backdrop{display:none}');
  parent.append(host);
  element.popover = 'manual';
  element.showPopover();
  return host;
}

/** While a modal dialog is open, nothing outside it can be clicked. */
export function parentFor(near: Element | undefined): Element {
  const around = near && lineage(near).find((node) => node.matches('dialog:modal'));
  return around ?? [...document.querySelectorAll('dialog:modal')].at(-1) ?? document.documentElement;
}

export function styled<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, style: Style): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setStyle(element, { all: 'initial', ...style });
  return element;
}

/** Property by property, which a page's Content Security Policy cannot forbid. */
export function setStyle({ style }: ElementCSSInlineStyle, values: Style): void {
  for (const [name, value] of Object.entries(values)) {
    style.setProperty(name, typeof value === 'number' ? `${Math.round(value)}px` : value, 'important');
  }
}

export function isOurs(node: Node | null | undefined): boolean {
  return !!node && hosts.has(node);
}

/** The page's shadow roots, open or closed, and none of ours. */
export function shadowRootOf(element: Element): ShadowRoot | null {
  if (isOurs(element)) return null;
  const { openOrClosedShadowRoot: inFirefox } = element as { openOrClosedShadowRoot?: ShadowRoot | null };
  if (inFirefox !== undefined) return inFirefox;
  return element instanceof HTMLElement ? chrome.dom.openOrClosedShadowRoot(element) : null;
}

export function focusedElement(): Element | undefined {
  let element = document.activeElement;
  for (
    let inner = element;
    inner;
    inner = inner.matches('input') ? null : (shadowRootOf(inner)?.activeElement ?? null)
  ) {
    element = inner;
  }
  return element ?? undefined;
}
