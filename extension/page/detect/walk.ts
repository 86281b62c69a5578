import { MAX_DEPTH, MAX_ELEMENTS } from './limits.ts';
import type { DetectOptions } from './types.ts';

export interface Walk {
  /** Inputs, text areas and whatever may be a button, in page order, visible or not. */
  controls: HTMLElement[];
  shadowRoots: ShadowRoot[];
}

const CONTROLS =
  'input:not([type=hidden]),textarea,button,[role=button],a[onclick],a[href^="javascript:"],a[href="#"],' +
  ':is(a,div,span):is([class*=btn i],[class*=button i],[class*=submit i]):not(:has(input,button,a))';

export function walkPage(
  document: Document,
  shadowRootOf: DetectOptions['shadowRootOf'] = (element) => element.shadowRoot,
): Walk {
  const walk: Walk = { controls: [], shadowRoots: [] };
  let budget = MAX_ELEMENTS;
  const visit = (root: Document | ShadowRoot, depth: number): void => {
    const controls = new Set(root.querySelectorAll<HTMLElement>(CONTROLS));
    for (const element of root.querySelectorAll<HTMLElement>('*')) {
      if (budget-- < 0) break;
      if (controls.delete(element)) walk.controls.push(element);
      // Firefox shows extensions the shadow roots of its own widgets, so only what a page can make a host is asked.
      const shadowRoot = depth < MAX_DEPTH && canHost(element) && shadowRootOf(element);
      if (!shadowRoot) continue;
      walk.shadowRoots.push(shadowRoot);
      visit(shadowRoot, depth + 1);
    }
    for (const control of controls) walk.controls.push(control);
  };
  visit(document, 0);
  return walk;
}

function canHost(element: Element): boolean {
  return /-|^(div|span|section|article|aside|main|nav|header|footer|body|p)$/.test(element.localName);
}
