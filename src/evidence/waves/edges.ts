// A wave ends where the trace comes to rest. One threshold for that would jump between two answers whenever a notch
// or a small wave just reaches it, so an edge is the mean over a range of thresholds, and moves as little as the trace.
import { butterworth, filterZeroPhase } from '../../signal/filters.ts';
import { clamp, extent } from '../../signal/statistics.ts';
import { MEASURING_RATE_HZ } from '../trace.ts';

export interface Edge {
  /** In samples of the mean beat, with a fraction. */
  at: number;
  /** The speed that counted as rest. */
  rest: number;
}

export interface EdgeRule {
  /** The range of thresholds, as shares of the way from rest to the wave's top speed. */
  lowShare: number;
  highShare: number;
  /** A lull shorter than this, as at the tip of a wave, is no rest. */
  lullSamples: number;
}

export function smoothed(samples: Float32Array, highHz: number): Float32Array {
  return filterZeroPhase(butterworth(2, { highHz }, MEASURING_RATE_HZ), samples);
}

/** The length of the leads' vector at each sample. */
export function magnitudeOf(leads: Float32Array[]): Float32Array {
  return leads[0].map((_, i) => Math.sqrt(leads.reduce((sum, lead) => sum + lead[i] * lead[i], 0)));
}

/** The change over `reach` samples to each side. */
export function slopeOf(samples: Float32Array, reach: number): Float32Array {
  return samples.map((_, i) => samples[Math.min(samples.length - 1, i + reach)] - samples[Math.max(0, i - reach)]);
}

/** How fast the leads' vector moves. It is at rest only when every lead is, which makes an interval global. */
export function speedOf(leads: Float32Array[], reach: number): Float32Array {
  return magnitudeOf(leads.map((lead) => slopeOf(lead, reach)));
}

/** Where `score` is highest, from `from` to `to`. */
export function placeOfMost(from: number, to: number, score: (at: number) => number): number {
  let best = from;
  for (let at = from + 1; at <= to; at++) if (score(at) > score(best)) best = at;
  return best;
}

/** Walks from inside a wave towards `limit`. Nothing under `leastRest` counts as movement. */
export function findEdge(
  speed: Float32Array,
  from: number,
  limit: number,
  top: number,
  rule: EdgeRule,
  leastRest = 0,
): Edge {
  const step = limit < from ? -1 : 1;
  const slowest: number[] = [];
  for (let i = from, level = Infinity; i !== limit + step; i += step) {
    const ahead = clamp(i + step * rule.lullSamples, 0, speed.length - 1);
    level = Math.min(level, extent(speed.subarray(Math.min(i, ahead), Math.max(i, ahead) + 1)).max);
    slowest.push(level);
  }
  const rest = Math.max(leastRest, slowest[slowest.length - 1]);
  const [low, high] = [rule.lowShare, rule.highShare].map((share) => rest + share * Math.max(0, top - rest));
  const length = slowest.reduce((sum, level) => sum + (clamp((level - low) / (high - low), 0, 1) || 0), 0);
  return { at: from + step * length, rest };
}

/** From 1 at no distance down to 0: how much a candidate counts for lying where a wave is expected. */
export function bell(distance: number, spread: number): number {
  return Math.exp(-0.5 * (distance / spread) ** 2);
}

/** A wave that the original has needs only this share of the proof, or one that just passed there would seem lost. */
export function leniency(originalWave: object | null | undefined): number {
  return originalWave ? 0.5 : 1;
}
