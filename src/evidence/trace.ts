// Every lead is measured at one rate, so that a rule means the same for a watch and for a hospital's machine.
import { butterworth, filterZeroPhase, type Passband } from '../signal/filters.ts';
import { findLeadOff } from '../signal/quality.ts';
import { resample } from '../signal/resample.ts';
import { bridgeGaps, findStretches, type Stretch } from '../signal/samples.ts';

export const MEASURING_RATE_HZ = 500;
export const MS_PER_SAMPLE = 1000 / MEASURING_RATE_HZ;
/** A slower signal cannot show a beat, and would grow enormously. */
const LOWEST_RATE_HZ = 20;

export function samplesIn(ms: number): number {
  return Math.round(ms / MS_PER_SAMPLE);
}

export function inBand(trace: Float32Array, band: Passband): Float32Array {
  return filterZeroPhase(butterworth(2, band, MEASURING_RATE_HZ), trace, MEASURING_RATE_HZ);
}

/** Where a lead is missing or dead level. */
export function findUnrecorded(samples: Float32Array, rateHz: number): Stretch[] {
  return [...findStretches(samples, (value) => !Number.isFinite(value)), ...findLeadOff(samples, rateHz)];
}

/** A lead at the measuring rate, with NaN over its own gaps and over `unrecorded`. */
export function toTrace(
  samples: Float32Array,
  rateHz: number,
  unrecorded = findUnrecorded(samples, rateHz),
): Float32Array {
  if (rateHz < LOWEST_RATE_HZ) return new Float32Array(0);
  const trace = resample(bridgeGaps(samples), rateHz, MEASURING_RATE_HZ);
  const ratio = MEASURING_RATE_HZ / rateHz;
  for (const { startSample, endSample } of [
    ...unrecorded,
    ...findStretches(samples, (value) => !Number.isFinite(value)),
  ]) {
    // The line across a lost sample or two is as good as they were.
    if (endSample - startSample > 0.01 * rateHz) trace.fill(NaN, startSample * ratio, Math.ceil(endSample * ratio));
  }
  return trace;
}
