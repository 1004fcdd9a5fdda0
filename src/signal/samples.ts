// Small operations on runs of samples: sums, mirrored ends and gaps.

/** The samples from `startSample` up to, but without, `endSample`. */
export interface Stretch {
  startSample: number;
  endSample: number;
}

/** `samples + gain · other`, as a new array. */
export function addScaled(samples: Float32Array, other: Float32Array, gain: number): Float32Array {
  const result = new Float32Array(samples.length);
  for (let i = 0; i < result.length; i++) result[i] = samples[i] + gain * other[i];
  return result;
}

export function subtract(samples: Float32Array, other: Float32Array): Float32Array {
  return addScaled(samples, other, -1);
}

export function scaled(samples: Float32Array, gain: number): Float32Array {
  const result = new Float32Array(samples.length);
  for (let i = 0; i < result.length; i++) result[i] = gain * samples[i];
  return result;
}

/** Folds any index into 0 … length − 1, reflecting about the end samples: … 2 1 0 1 2 … */
export function mirrorIndex(index: number, length: number): number {
  if (length === 1) return 0;
  const period = 2 * (length - 1);
  const folded = Math.abs(index) % period;
  return folded < length ? folded : period - folded;
}

/** A copy of `length` samples from `start` on, mirrored wherever that reaches past an end. */
export function mirroredSlice(samples: Float32Array, start: number, length: number): Float32Array {
  const result = new Float32Array(length);
  for (let i = 0; i < length; i++) {
    const index = start + i;
    result[i] = samples[index >= 0 && index < samples.length ? index : mirrorIndex(index, samples.length)];
  }
  return result;
}

/** The longest stretches in which every sample passes the test. */
export function findStretches(samples: Float32Array, test: (value: number, index: number) => boolean): Stretch[] {
  const stretches: Stretch[] = [];
  for (let i = 0; i < samples.length; i++) {
    const startSample = i;
    while (i < samples.length && test(samples[i], i)) i++;
    if (i > startSample) stretches.push({ startSample, endSample: i });
  }
  return stretches;
}

/** A copy with a straight line across each gap. Ends are held level, and a lead that is all gap becomes zeros. */
export function bridgeGaps(samples: Float32Array): Float32Array {
  const bridged = samples.slice();
  for (const { startSample, endSample } of findStretches(samples, (value) => !Number.isFinite(value))) {
    const before = samples[startSample - 1] ?? samples[endSample] ?? 0;
    const after = samples[endSample] ?? before;
    const slope = (after - before) / (endSample - startSample + 1);
    for (let i = startSample; i < endSample; i++) bridged[i] = before + slope * (i - startSample + 1);
  }
  return bridged;
}

/** At most `count` of the items, from all over the list. */
export function spreadEvenly<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}

/** Undoes `groups.flat()`, for a list that holds one result for each of their items. */
export function regrouped<T>(items: T[], groups: unknown[][]): T[][] {
  let end = 0;
  return groups.map(({ length }) => items.slice(end, (end += length)));
}
