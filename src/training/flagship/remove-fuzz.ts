// Makes a clean target of a real lead. A network that learns from references with muscle noise of their own learns to
// leave such noise in.
import { NETWORK_RATE_HZ } from '../../methods/networks/network.ts';
import { runningMean } from '../../methods/classical/algorithms/running-mean.ts';
import { beatLockedPart } from '../../signal/beat-locked.ts';
import { butterworth, filterZeroPhase } from '../../signal/filters.ts';
import { addScaled, subtract } from '../../signal/samples.ts';
import { clamp, quantile } from '../../signal/statistics.ts';

/** Times in seconds. */
export interface Beats {
  all: number[];
  /** The largest group with one shape. */
  alike: number[];
}

/** Atrial fibrillation and flutter lie below this, and nothing below it is touched. */
export const FUZZ_FROM_HZ = 14;
/** Each octave, and how many samples its energy is smoothed over. */
const OCTAVES = [
  { fromHz: FUZZ_FROM_HZ, smoothing: 23 },
  { fromHz: 28, smoothing: 13 },
  { fromHz: 56, smoothing: 9 },
  { fromHz: 112, smoothing: 7 },
];
/** In a regular rhythm the mean beat gives back whatever this takes of the P and T waves. */
export const REGULAR_OCTAVES = [{ fromHz: 9, smoothing: 35 }, ...OCTAVES];
const BACKGROUND = { stepSamples: 18, stepsPerBlock: 10, reachSteps: 15, share: 0.35 };
/** An octave starts to be kept at this many times its background, and is whole at twice that. */
const THRESHOLD = { inQrs: 6, elsewhere: 30 };
const QRS_REACH_SAMPLES = 0.1 * NETWORK_RATE_HZ;
const FINEST_WAVE_HZ = 50;

export function lowPassed(samples: Float32Array, highHz: number): Float32Array {
  return filterZeroPhase(butterworth(4, { highHz }, NETWORK_RATE_HZ), samples, 60);
}

/** A low quantile of the energy nearby, for each block of samples. */
function backgrounds(energy: Float32Array): number[] {
  const { stepSamples, stepsPerBlock, reachSteps, share } = BACKGROUND;
  const sparse = Float32Array.from(
    { length: Math.ceil(energy.length / stepSamples) },
    (_, i) => energy[i * stepSamples],
  );
  return Array.from({ length: Math.ceil(sparse.length / stepsPerBlock) }, (_, block) => {
    const centre = (block + 0.5) * stepsPerBlock;
    return quantile(sparse.subarray(Math.max(0, centre - reachSteps), centre + reachSteps), share) + 1e-12;
  });
}

function thresholdsAround({ all, alike }: Beats, length: number): Float32Array {
  const thresholds = new Float32Array(length).fill(THRESHOLD.elsewhere);
  for (const seconds of all) {
    const tip = Math.round(seconds * NETWORK_RATE_HZ);
    // No mean restores an ectopic beat, so more of it is kept.
    const threshold = alike.includes(seconds) ? THRESHOLD.inQrs : THRESHOLD.inQrs / 2;
    thresholds.fill(threshold, Math.max(0, tip - QRS_REACH_SAMPLES), tip + QRS_REACH_SAMPLES);
  }
  return runningMean(thresholds, 11);
}

/**
 * Silences each octave wherever it does not stand out from its own background, then gives back what the removed part
 * repeats at every beat: small waves and notches.
 */
export function removeFuzz(lead: Float32Array, beats: Beats, octaves = OCTAVES): Float32Array {
  const thresholds = thresholdsAround(beats, lead.length);
  const below = [...octaves.map(({ fromHz }) => lowPassed(lead, fromHz)), lead];
  const kept = below[0].slice();
  const blockSamples = BACKGROUND.stepSamples * BACKGROUND.stepsPerBlock;
  octaves.forEach(({ smoothing }, index) => {
    const octave = subtract(below[index + 1], below[index]);
    const squares = new Float32Array(lead.length);
    for (let i = 0; i < lead.length; i++) squares[i] = octave[i] * octave[i];
    const energy = runningMean(squares, smoothing);
    const background = backgrounds(energy);
    for (let i = 0; i < lead.length; i++) {
      kept[i] += octave[i] * clamp(energy[i] / (thresholds[i] * background[Math.floor(i / blockSamples)]) - 1, 0, 1);
    }
  });
  const repeated = beatLockedPart(subtract(lead, kept), NETWORK_RATE_HZ, beats.alike);
  return addScaled(kept, lowPassed(repeated, FINEST_WAVE_HZ), beats.alike.length >= 4 ? 1 : 0);
}
