// A lead that recorded nothing for a while must not be drawn there from the others, nor lend them its fault.
import { findClipping } from '../../signal/quality.ts';
import { findStretches, type Stretch } from '../../signal/samples.ts';
import { heightOf } from '../../signal/statistics.ts';

export type Fault = 'missing' | 'flat' | 'saturated';

/** Long enough that coarse rounding does not hold every lead level by chance. */
const IDLE_SECONDS = 0.05;
/** A quiet baseline does not repeat one value for this long. A dropout that was filled in does. */
const LEVEL_SECONDS = 0.3;
/** A lead that is off may still flicker: for this long, within this share of its height elsewhere. */
const FLICKER = { seconds: 2, heightShare: 0.01 };

/** The long stretches in which each sample is as the one before it. */
function findLevel(isUnchanged: (index: number) => boolean, length: number, leastSamples: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let startSample = 0, i = 1; i <= length; i++) {
    if (i < length && isUnchanged(i)) continue;
    if (i - startSample >= Math.max(3, leastSamples)) stretches.push({ startSample, endSample: i });
    startSample = i;
  }
  return stretches;
}

/**
 * The windows without the time in which no lead records: a shared gap, padding or a calibration pulse. That is no one
 * lead's fault, and nothing can be drawn from it.
 */
export function withoutIdleTime(windows: Float32Array[], rateHz: number): Float32Array[] {
  const { length } = windows[0];
  const isStill = (i: number): boolean => {
    for (const lead of windows) if (lead[i] !== lead[i - 1] && Number.isFinite(lead[i])) return false;
    return true;
  };
  const isMissing = (i: number): boolean => !windows.some((lead) => Number.isFinite(lead[i]));
  const idle = [
    ...findLevel(isStill, length, IDLE_SECONDS * rateHz),
    ...findStretches(windows[0], (value, i) => !Number.isFinite(value) && isMissing(i)),
  ];
  if (idle.length === 0) return windows;
  const isIdle = new Uint8Array(length);
  for (const { startSample, endSample } of idle) isIdle.fill(1, startSample, endSample);
  return windows.map((lead) => lead.filter((_, i) => !isIdle[i]));
}

function onlyFlickers(window: Float32Array, rateHz: number): boolean {
  const length = Math.ceil(FLICKER.seconds * rateHz);
  const limit = FLICKER.heightShare * heightOf(window);
  for (let start = 0; start + length <= window.length; start += Math.ceil(length / 4)) {
    if (heightOf(window.subarray(start, start + length)) <= limit) return true;
  }
  return false;
}

/** What is wrong anywhere in a window of one lead. */
export function findFault(window: Float32Array, rateHz: number): Fault | null {
  if (!window.every(Number.isFinite)) return 'missing';
  if (!(heightOf(window) > 0)) return 'flat';
  if (findClipping(window, rateHz).length > 0) return 'saturated';
  const level = findLevel((i) => window[i] === window[i - 1], window.length, LEVEL_SECONDS * rateHz);
  return level.length > 0 || onlyFlickers(window, rateHz) ? 'flat' : null;
}
