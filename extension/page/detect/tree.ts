import { MAX_DEPTH } from './limits.ts';

/** The element and its ancestors as they are rendered, through slots and shadow roots. */
export function lineage(element: Element): Element[] {
  const chain: Element[] = [];
  for (let node: Element | undefined = element; node && chain.length < MAX_DEPTH; ) {
    chain.push(node);
    node = node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host;
  }
  return chain;
}

/** The smallest element that holds them all. */
export function commonAncestor(first: Element, ...others: Element[]): Element {
  const chains = others.map(lineage);
  return lineage(first).find((node) => chains.every((chain) => chain.includes(node))) ?? first;
}

/** The `<form>` of a control, also across a shadow boundary, which the browser's own `form` does not cross. */
export function formOf(control: Element): HTMLFormElement | undefined {
  const form = (control as HTMLInputElement).form ?? lineage(control).find((node) => matches(node, 'form'));
  return form as HTMLFormElement | undefined;
}

/** Reads past an input named `id`, `action` or even `getAttribute`, which hides that property of its form. */
export function attributes(element: Element | undefined, ...names: string[]): string[] {
  return names.map((name) => (element && Element.prototype.getAttribute.call(element, name)) ?? '');
}

/** The same for an input named `matches`. */
export function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector);
}

export function rootOf(element: Element): Document | ShadowRoot {
  return element.getRootNode() as Document | ShadowRoot;
}

export function boundsOf(element: Element): DOMRect {
  return element.getBoundingClientRect();
}

export function hasFocus(element: Element): boolean {
  return rootOf(element).activeElement === element;
}
