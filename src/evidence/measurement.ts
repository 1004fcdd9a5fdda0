import type { BeforeAndAfter, Measurement } from './evidence.ts';

export function both<T, U>({ before, after }: BeforeAndAfter<T>, convert: (side: T) => U): BeforeAndAfter<U> {
  return { before: convert(before), after: convert(after) };
}

/** What can be measured only after denoising is no change: that is what denoising is for. */
export function compare({ before, after }: BeforeAndAfter<number | null>, limit: number): Measurement {
  return { before, after, isFlagged: before !== null && (after === null || Math.abs(after - before) > limit) };
}
