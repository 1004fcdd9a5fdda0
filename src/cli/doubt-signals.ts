import type { Doubt } from '../methods/doubt.ts';
import type { Lead } from '../signal/recording.ts';

const DOUBT_LEVELS = { doubtful: 1, 'no-ecg': 2 };

/** Two signals to write beside a denoised lead: the predicted error band, and 0, 1 or 2 for how far to doubt it. */
export function doubtSignals(noisy: Lead & { rateHz: number }, errorBand: Float32Array, doubts: Doubt[]): Lead[] {
  const { rateHz } = noisy;
  const levels = new Float32Array(noisy.samples.length);
  for (const { startSeconds, endSeconds, kind } of doubts) {
    levels.fill(DOUBT_LEVELS[kind], Math.round(startSeconds * rateHz), Math.round(endSeconds * rateHz));
  }
  // A calibration pulse is written as it was, so it has no error.
  const common = { isEcg: false, rateHz, closingPulse: noisy.closingPulse?.map(() => 0) };
  return [
    { name: `${noisy.name} error band`, ...common, unit: noisy.unit, samples: errorBand },
    { name: `${noisy.name} doubt`, ...common, unit: null, samples: levels },
  ];
}
