// Reads a method's predicted error as stretches that should not be trusted. The shares below were chosen on the
// validation split.
import { butterworth, filterZeroPhase } from '../signal/filters.ts';
import { bridgeGaps, findStretches, subtract } from '../signal/samples.ts';
import { extent, heightOf, median, standardDeviation } from '../signal/statistics.ts';
import type { DenoisedWindow } from './method.ts';

export interface Doubt {
  startSeconds: number;
  endSeconds: number;
  kind: 'doubtful' | 'no-ecg';
}

const STEP_SECONDS = 0.5;
/** Longer than the gap between beats at 30 a minute, so that it always holds one if there are any. */
const CONTEXT_SECONDS = 3;
/** So long with no wave above the noise is marked as a whole. It still holds a beat at 30 a minute. */
const EMPTY_SECONDS = 2;
/** Of the input's height: the most that is left of a step that counts as part of such a stretch. */
const MOST_LEFT_SHARE = 0.5;
/** A step is doubtful where the band is wider than this share of the beats' height nearby. */
const DOUBTFUL_SHARE = 0.1;
/** There is no ECG where what is left is lower than this many times the input's usual size in the ECG's own band. */
const NO_ECG_SIZES = 2.4;
const ECG_BAND = { lowHz: 2, highHz: 25 };
/** No wave stays level at its very top for this long. An amplifier at its limit does. */
const HELD_SECONDS = 0.25;
/** Of the beats' height: the least that is removed around such a stay. */
const LEAST_RAIL_SHARE = 0.1;

/** Drift and hum say nothing of whether there is a heartbeat, and neither does one large artefact. */
function isEmpty(height: number, noisy: Float32Array, rateHz: number): boolean {
  if (height > NO_ECG_SIZES * standardDeviation(noisy)) return false;
  const inBand = filterZeroPhase(butterworth(4, ECG_BAND, rateHz), bridgeGaps(noisy), rateHz);
  return height <= NO_ECG_SIZES * median(inBand.map(Math.abs));
}

/** For each step, whether it lies in any stretch that is empty. */
function findEmptySteps(noisy: Float32Array, denoised: Float32Array, step: number, rateHz: number): boolean[] {
  const isEmptyStep = Array.from({ length: Math.ceil(denoised.length / step) }, () => false);
  const reach = Math.round(EMPTY_SECONDS / STEP_SECONDS);
  for (let first = 0; first === 0 || first + reach <= isEmptyStep.length; first++) {
    // The last step may be short, so its stretch starts a little earlier.
    const end = Math.min(denoised.length, (first + reach) * step);
    const [input, output] = [noisy, denoised].map((trace) => trace.subarray(Math.max(0, end - reach * step), end));
    // Beside a gap too little may be left to hold a beat.
    if (!output.includes(NaN) && isEmpty(heightOf(output), input, rateHz)) isEmptyStep.fill(true, first, first + reach);
  }
  return isEmptyStep;
}

/** Whether the input is stuck at its highest or lowest value anywhere between two samples. */
function isAtTheRail(noisy: Float32Array, start: number, end: number, rateHz: number): boolean {
  const { min, max } = extent(noisy);
  return [min, max].some(
    (rail) =>
      noisy.lastIndexOf(rail) - noisy.indexOf(rail) >= HELD_SECONDS * rateHz &&
      findStretches(noisy, (value) => value === rail).some(
        ({ startSample, endSample }) =>
          endSample - startSample >= HELD_SECONDS * rateHz && startSample < end && endSample > start,
      ),
  );
}

/** Empty for a method that predicts no error. Shares, not millivolts, so that any unit and gain gives the same. */
export function findDoubt(noisy: Float32Array, { samples, errorBand }: DenoisedWindow, rateHz: number): Doubt[] {
  if (!errorBand) return [];
  const step = Math.max(1, Math.round(STEP_SECONDS * rateHz));
  const context = Math.round(CONTEXT_SECONDS * rateHz);
  const isEmptyStep = findEmptySteps(noisy, samples, step, rateHz);
  const doubts: Doubt[] = [];

  for (let start = 0; start < samples.length; start += step) {
    const end = Math.min(samples.length, start + step);
    const widest = extent(errorBand.subarray(start, end)).max;
    if (!Number.isFinite(widest)) continue;
    const from = Math.max(0, Math.min(Math.round((start + end - context) / 2), samples.length - context));
    const { min, max } = extent(samples.subarray(from, from + context));
    const input = noisy.subarray(from, from + context);
    // The baseline of a computed signal may be level at its lowest value too, but the method takes nothing from that.
    const removed = (): Float32Array => subtract(input, samples.subarray(from, from + context));
    const isSaturated =
      isAtTheRail(input, start - from, end - from, rateHz) &&
      standardDeviation(removed()) > LEAST_RAIL_SHARE * (max - min);
    // A huge artefact beside a step can make its stretch look empty, though the step itself came through whole.
    const isErased =
      isEmptyStep[start / step] &&
      heightOf(samples.subarray(start, end)) <= MOST_LEFT_SHARE * heightOf(noisy.subarray(start, end));
    const hasNoEcg = isSaturated || isErased || isEmpty(max - min, input, rateHz);
    if (!hasNoEcg && widest <= DOUBTFUL_SHARE * (max - min)) continue;

    const doubt: Doubt = {
      startSeconds: start / rateHz,
      endSeconds: end / rateHz,
      kind: hasNoEcg ? 'no-ecg' : 'doubtful',
    };
    const last = doubts.at(-1);
    if (last?.kind === doubt.kind && last.endSeconds === doubt.startSeconds) last.endSeconds = doubt.endSeconds;
    else doubts.push(doubt);
  }
  return doubts;
}
