import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** `settling`: it has only just come into view, and a click or a key was meant for something else. */
export type Sight = 'settling' | 'ready' | 'covered';

/** A frame is reported as hidden until its first paint, which takes a busy machine a while. */
const COVERED_AFTER_MS = 1500;
const VISIBILITY = { trackVisibility: true, delay: 100 } as IntersectionObserverInit;

/** Whether the user has had time to see this view. Only Chromium tells a frame that something is drawn over it. */
export function usePlainView(element: RefObject<Element | null>, turn: number, settleMs: number): Sight {
  const [seen, setSeen] = useState<{ sight: Sight; turn: number }>();
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isVisible = false;
    const settle = (): void => {
      clearTimeout(timer);
      setSeen(undefined);
      if (document.hidden) return;
      timer = setTimeout(
        () => setSeen({ sight: isVisible ? 'ready' : 'covered', turn }),
        isVisible ? settleMs : COVERED_AFTER_MS,
      );
    };
    const observer = new IntersectionObserver((entries) => {
      const entry = entries.at(-1) as IntersectionObserverEntry & { isVisible?: boolean };
      isVisible = entry.isIntersecting && (window.parent === window || entry.isVisible !== false);
      settle();
    }, VISIBILITY);
    observer.observe(element.current as Element);
    // A page can close its own window under a double click, and have the second click land here.
    document.addEventListener('visibilitychange', settle);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
      document.removeEventListener('visibilitychange', settle);
    };
  }, [element, turn, settleMs]);
  return seen?.turn === turn ? seen.sight : 'settling';
}
