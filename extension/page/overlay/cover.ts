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
  if ('isVisible' in IntersectionObserverEntry.prototype) return () => isUndistorted(frame);

  let isClear = true;
  const below = topLayer() ?? [];
  // A dialog that was open before us comes above us by closing and opening again.
  const observer = new MutationObserver(() => {
    isClear = false;
  });
  for (const element of below) observer.observe(element, { attributeFilter: ['open'] });
  until.addEventListener('abort', () => observer.disconnect());

  const look = (): boolean => {
    // A popover can do the same without leaving a trace, so none is trusted.
    const isBelow = (element: Element): boolean => below.includes(element) && !element.matches(':popover-open');
    isClear &&= isUndistorted(frame) && topLayer()?.every(isBelow) === true;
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

/** Effects on the root element, and view transitions, reach even the top layer. */
function isUndistorted(frame: HTMLIFrameElement): boolean {
  const root = document.documentElement;
  const { opacity, filter, maskImage, clipPath, mixBlendMode } = getComputedStyle(root);
  const isPlain =
    opacity === '1' && mixBlendMode === 'normal' && [filter, maskImage, clipPath].every((effect) => effect === 'none');
  const inTransition = CSS.supports('selector(:active-view-transition)') && root.matches(':active-view-transition');
  const scale = frame.getBoundingClientRect().width / Number.parseFloat(frame.style.width);
  return isPlain && !inTransition && frame.matches(':popover-open') && scale > 0.7 && scale < 1.5;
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
  return roots.flatMap((root) => [...root.querySelectorAll(':popover-open,:modal')]);
}
