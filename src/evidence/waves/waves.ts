// Where the waves of a mean beat begin and end, over all leads at once.
import { scaled } from '../../signal/samples.ts';
import { heightOf, mean, median, power } from '../../signal/statistics.ts';
import { BEAT_CENTRE, BEAT_SAMPLES, type MeanBeat } from '../mean-beat.ts';
import type { Rhythm } from '../rhythm.ts';
import { samplesIn } from '../trace.ts';
import { findP, type PWave } from './p.ts';
import { findQrs, type Qrs } from './qrs.ts';
import { findT, type TWave } from './t.ts';

export interface Waves {
  p: PWave | null;
  qrs: Qrs | null;
  t: TWave | null;
  /** What each lead was multiplied by. */
  weights: number[];
}

export const W = { noise: 100 };

/** Every second beat with its sign turned: the heart cancels, and as much noise is left as the mean beat has. */
function noiseOf({ residuals }: MeanBeat): Float32Array {
  return new Float32Array(BEAT_SAMPLES).map(
    (_, i) => mean(residuals.map((residual, order) => (order % 2 ? -residual[i] : residual[i]))) || 0,
  );
}

/** A tall lead does not drown the others, and a noisy one counts for little. */
function weigh(beats: MeanBeat[]): number[] {
  const heights = beats.map(({ samples }) =>
    heightOf(samples.subarray(BEAT_CENTRE - samplesIn(80), BEAT_CENTRE + samplesIn(80))),
  );
  return beats.map((beat, lead) => {
    const noise = Math.sqrt(
      median(
        beat.residuals.map((residual) =>
          power(residual.subarray(BEAT_CENTRE - samplesIn(200), BEAT_CENTRE + samplesIn(400))),
        ),
      ) / beat.residuals.length,
    );
    return 1 / (Math.hypot(heights[lead], median(heights), W.noise * noise) || Infinity);
  });
}

/**
 * For denoised beats, give the `original`'s waves. The same waves are then followed, with the same weights and
 * thresholds, so that a difference comes from the trace and not from a choice that fell the other way.
 */
export function findWaves(beats: MeanBeat[], rhythm: Rhythm, original?: Waves): Waves {
  const weights = original?.qrs ? original.weights : weigh(beats);
  const weighted = beats.map(({ samples, residuals }, lead) => ({
    samples: scaled(samples, weights[lead]),
    residuals: residuals.map((residual) => scaled(residual, weights[lead])),
  }));
  const leads = weighted.map(({ samples }) => samples);
  const qrs = beats.length > 0 ? findQrs(leads, original?.qrs) : null;
  const t = qrs && findT(leads, weighted.map(noiseOf), qrs, rhythm, original?.t);
  return { p: qrs && findP(weighted, qrs, t, rhythm, original?.p), qrs, t, weights };
}

/** The QRS alone, which is much less work. */
export function findQrsOf(beats: MeanBeat[]): Qrs | null {
  const weights = weigh(beats);
  return findQrs(beats.map(({ samples }, lead) => scaled(samples, weights[lead])));
}
