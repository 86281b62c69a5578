import { shadowRootOf } from './layer.ts';

const MAX_ELEMENTS = 50_000;
/** Looking costs a walk of the page, so a large page is looked at less often. */
const LOOK = { minMs: 100, maxMs: 1000, restFactor: 20 };

/**
 * Returns a function that says whether the frame has been in plain view from now until it is called.
 *
 * Chromium tells the frame itself when anything is drawn over it. Firefox does not, so there we look for the only
 * things that can be: whatever entered the top layer after us. Hit testing would miss `pointer-events: none`.
 */
export function guardAgainstCover(frame: HTMLIFrameElement, until: AbortSignal): () => boolean {
  if ('isVisible' in IntersectionObserverEntry.prototype) return () => isFullSize(frame);

  let isClear = true;
  const below = topLayer() ?? [];
  // A dialog that was open before us comes above us by closing and opening again.
  const observer = new MutationObserver(() => {
    isClear = false;
  });
  for (const element of below) observer.observe(element, { attributeFilter: ['open'] });
  until.addEventListener('abort', () => observer.disconnect());

  const look = (): boolean => {
    // A popover can do the same without leaving a trace, and a view transition is drawn above everything.
    const isBelow = (element: Element): boolean =>
      below.includes(element) && element.matches('dialog:modal,:fullscreen');
    // Firefox also applies the root element's filter to the top layer.
    isClear &&=
      isFullSize(frame) &&
      getComputedStyle(document.documentElement).filter === 'none' &&
      topLayer()?.every(isBelow) === true;
    return isClear;
  };
  const keepLooking = (): void => {
    const start = performance.now();
    if (until.aborted || !look()) return;
    const rest = Math.min(LOOK.maxMs, Math.max(LOOK.minMs, (performance.now() - start) * LOOK.restFactor));
    // At moments that the page cannot foresee.
    setTimeout(keepLooking, rest * (0.5 + Math.random()));
  };
  keepLooking();
  return look;
}

/** Unlike an ancestor's opacity, clip, mask or transform, its `zoom` reaches the top layer. */
function isFullSize(frame: HTMLIFrameElement): boolean {
  return frame.matches(':popover-open') && Math.abs((frame.currentCSSZoom || 1) - 1) < 0.35;
}

/** The page's elements in the top layer, closed shadow roots included. Nothing if the page is too large to tell. */
function topLayer(): Element[] | undefined {
  const roots: (Document | ShadowRoot)[] = [document];
  let budget = MAX_ELEMENTS;
  for (const root of roots) {
    for (const element of root.querySelectorAll('*')) {
      if (--budget < 0) return undefined;
      const inner = shadowRootOf(element);
      if (inner) roots.push(inner);
    }
  }
  return roots.flatMap((root) => [...root.querySelectorAll(':is(:popover-open,:modal,:active-view-transition)')]);
}
