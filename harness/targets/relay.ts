/**
 * Runs the items in order, at most two at once: each starts when the one before hands over or ends.
 * After a failure no more start, and it is thrown once all that did have ended.
 */
export async function relay<Item, Result>(
  items: readonly Item[],
  run: (item: Item, handOver: () => void) => Promise<Result>,
): Promise<Result[]> {
  const runs: Promise<Result>[] = [];
  let hasFailed = false;
  for (const item of items) {
    await Promise.allSettled(runs.slice(0, -1));
    if (hasFailed) break;
    await new Promise<void>((handOver) => {
      const running = run(item, handOver);
      runs.push(running);
      void running
        .catch(() => {
          hasFailed = true;
        })
        .then(() => handOver());
    });
  }
  await Promise.allSettled(runs);
  return Promise.all(runs);
}
