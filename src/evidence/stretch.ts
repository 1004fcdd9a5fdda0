// Which part of a long recording is measured. A mean over hours would blur the T wave, which moves with the heart rate.
import type { Stretch } from '../signal/samples.ts';
import { mean, median, standardDeviation } from '../signal/statistics.ts';
import { findUnrecorded } from './trace.ts';

/** A recording up to this long is measured whole. */
export const WHOLE_SECONDS = 60;
const STRETCH_SECONDS = 30;
const MOST_CANDIDATES = 48;

/** The stretch that is measured around a sample. */
export function stretchAround(centreSample: number, sampleCount: number, rateHz: number): Stretch {
  if (sampleCount <= WHOLE_SECONDS * rateHz) return { startSample: 0, endSample: sampleCount };
  const length = Math.max(1, Math.round(STRETCH_SECONDS * rateHz));
  const wholeSeconds = Math.round(Math.round((centreSample - length / 2) / rateHz) * rateHz);
  const startSample = Math.max(0, Math.min(wholeSeconds, sampleCount - length));
  return { startSample, endSample: startSample + length };
}

function unrecordedShare(samples: Float32Array, rateHz: number): number {
  const missing = new Uint8Array(samples.length);
  for (const { startSample, endSample } of findUnrecorded(samples, rateHz)) missing.fill(1, startSample, endSample);
  return mean(missing);
}

/** The usual step over 10 ms, which noise raises and the brief QRS does not. */
function roughness(samples: Float32Array, rateHz: number): number {
  const step = Math.ceil(0.01 * rateHz);
  const steps = Float32Array.from(
    { length: samples.length / step - 1 },
    (_, i) => samples[(i + 1) * step] - samples[i * step],
  );
  const limit = standardDeviation(steps);
  return mean(steps.map((value) => Math.min(limit, Math.abs(value)))) || 0;
}

/** Of stretches from all over the original, the one of median noise, among those with the least missing. */
export function typicalStretch(leads: Float32Array[], rateHz: number): Stretch {
  const sampleCount = Math.min(...leads.map(({ length }) => length));
  if (sampleCount <= WHOLE_SECONDS * rateHz) return { startSample: 0, endSample: sampleCount };
  const count = Math.min(MOST_CANDIDATES, Math.floor(sampleCount / (STRETCH_SECONDS * rateHz)));
  const candidates = Array.from({ length: count }, (_, index) => {
    const stretch = stretchAround(((index + 0.5) * sampleCount) / count, sampleCount, rateHz);
    const parts = leads.map((samples) => samples.subarray(stretch.startSample, stretch.endSample));
    return {
      stretch,
      missing: mean(parts.map((part) => unrecordedShare(part, rateHz))),
      noise: median(parts.map((part) => roughness(part, rateHz))),
    };
  });
  const leastMissing = Math.min(...candidates.map(({ missing }) => missing));
  const whole = candidates
    .filter(({ missing }) => missing <= leastMissing + 0.02)
    .toSorted((a, b) => a.noise - b.noise);
  return whole[Math.floor((whole.length - 1) / 2)].stretch;
}
