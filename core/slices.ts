import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MILLISECONDS = 12;

/**
 * Works through a long list while letting sockets be served every few milliseconds.
 * `around` wraps each slice, so that a slice can be one transaction.
 */
export async function inSlices<T>(
  items: Iterable<T>,
  work: (item: T) => void,
  around: (slice: () => void) => void = (slice) => slice(),
): Promise<void> {
  const iterator = items[Symbol.iterator]();
  let next = iterator.next();
  while (!next.done) {
    const end = performance.now() + SLICE_MILLISECONDS;
    around(() => {
      do {
        work(next.value);
        next = iterator.next();
      } while (!next.done && performance.now() < end);
    });
    if (!next.done) await nextTurn();
  }
}
