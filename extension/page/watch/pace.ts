/** However much a page changes, scanning it takes about one part in this many of its time. */
export const REST_FACTOR = 30;
export const MIN_REST_MS = 250;
/** One slow scan, such as on a machine that has just woken, must not keep a form unnoticed for long. */
export const MAX_REST_MS = 4000;

/** Lets changes that belong together arrive. */
const SETTLE_MS = 20;

/** Returns a function that asks for `work` to run soon. Each run earns a rest in proportion to what it cost. */
export function paced(work: () => void): () => void {
  let isScheduled = false;
  let restUntil = 0;
  const run = (): void => {
    isScheduled = false;
    const start = performance.now();
    try {
      work();
    } finally {
      const end = performance.now();
      restUntil = end + Math.min(MAX_REST_MS, Math.max(MIN_REST_MS, (end - start) * REST_FACTOR));
    }
  };
  return () => {
    if (isScheduled) return;
    isScheduled = true;
    setTimeout(run, Math.max(SETTLE_MS, restUntil - performance.now()));
  };
}
