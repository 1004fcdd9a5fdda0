// Where the waves of a mean beat begin and end, over all leads at once. The constants in this folder were chosen on the
// tuning part of LUDB and the QT Database: see evaluation/measuring.ts.
import { scaled } from '../../signal/samples.ts';
import { median, power } from '../../signal/statistics.ts';
import { coreOf, type MeanBeat, meanOfBeats } from '../mean-beat.ts';
import type { Rhythm } from '../rhythm.ts';
import { findP, type PWave } from './p.ts';
import { findQrs, type Qrs, qrsHeight } from './qrs.ts';
import { findT, type TWave } from './t.ts';

export interface Waves {
  p: PWave | null;
  qrs: Qrs | null;
  t: TWave | null;
  /** What each lead was multiplied by. */
  weights: number[];
}

export const NO_WAVES: Waves = { p: null, qrs: null, t: null, weights: [] };

/** A lead begins to count less once its mean beat's noise is this share of its height. */
const TELLING_NOISE_SHARE = 0.01;
/** Of the interval between beats. What is wider has run on into the T wave. */
const WIDEST_QRS_SHARE = 0.55;

/** Every second beat with its sign turned: the heart cancels, and as much noise is left as the mean beat has. */
function noiseOf({ residuals }: MeanBeat): Float32Array {
  return meanOfBeats(residuals.map((residual, order) => (order % 2 ? scaled(residual, -1) : residual)));
}

/** A tall lead does not drown the others, and a noisy one counts for little. */
function weigh(beats: MeanBeat[]): number[] {
  const heights = beats.map(({ samples }) => qrsHeight(samples));
  return beats.map(({ residuals }, lead) => {
    const noise = Math.sqrt(median(residuals.map((residual) => power(coreOf(residual)))) / residuals.length);
    return 1 / (Math.hypot(heights[lead], median(heights), noise / TELLING_NOISE_SHARE) || Infinity);
  });
}

function weighted(
  beats: MeanBeat[],
  weights: number[],
): { beats: MeanBeat[]; leads: Float32Array[]; noises: Float32Array[] } {
  const scaledBeats = beats.map(({ samples, residuals }, lead) => ({
    samples: scaled(samples, weights[lead]),
    residuals: residuals.map((residual) => scaled(residual, weights[lead])),
  }));
  return { beats: scaledBeats, leads: scaledBeats.map(({ samples }) => samples), noises: scaledBeats.map(noiseOf) };
}

/**
 * For denoised beats, give the `original`'s waves. The same waves are then followed, with the same weights and
 * thresholds, so that a difference comes from the trace and not from a choice that fell the other way.
 */
export function findWaves(meanBeats: MeanBeat[], rhythm: Rhythm, original?: Waves): Waves {
  if (meanBeats.length === 0) return NO_WAVES;
  const weights = original?.qrs ? original.weights : weigh(meanBeats);
  const { beats, leads, noises } = weighted(meanBeats, weights);
  const qrs = findQrs(leads, noises, original?.qrs);
  if (!qrs || qrs.end.at - qrs.onset.at > WIDEST_QRS_SHARE * rhythm.usualInterval) return NO_WAVES;
  const t = findT(leads, noises, qrs, rhythm, original?.t);
  return { p: findP(beats, qrs, t, rhythm, original?.p), qrs, t, weights };
}

/** The QRS alone, which is much less work. */
export function findQrsOf(meanBeats: MeanBeat[]): Qrs | null {
  const { leads, noises } = weighted(meanBeats, weigh(meanBeats));
  return findQrs(leads, noises);
}
