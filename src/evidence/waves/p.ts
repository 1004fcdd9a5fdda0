// The onset of the P wave. There is one only if it comes before beat after beat, at the same distance.
import { bridgeGaps } from '../../signal/samples.ts';
import { median, power, quantile } from '../../signal/statistics.ts';
import type { MeanBeat } from '../mean-beat.ts';
import type { Rhythm } from '../rhythm.ts';
import { samplesIn } from '../trace.ts';
import {
  bell,
  type Edge,
  type EdgeRule,
  findEdge,
  leniency,
  magnitudeOf,
  placeOfMost,
  smoothed,
  speedOf,
} from './edges.ts';
import { type Qrs, qrsHeight } from './qrs.ts';
import type { TWave } from './t.ts';

export interface PWave {
  onset: Edge;
  peak: number;
}

const SMOOTHING_HZ = 20;
const SLOPE_REACH = samplesIn(8);
const HALF_WAVE = samplesIn(56);
const ONSET: EdgeRule = { lowShare: 0.2, highShare: 0.55, lullSamples: samplesIn(20) };
const ONSET_REACH = samplesIn(100);
/** From the peak to the onset of the QRS; and the spread of its logarithm. */
const USUAL_LEAD = { samples: samplesIn(110), spread: 0.7 };
/** How far from the original's the peak is still readily followed. */
const FOLLOWED_SPREAD = samplesIn(30);
const LEAST_SHARE_OF_QRS = 0.012;
/** Of its top speed. Flutter waves follow one another with no rest. */
const FASTEST_REST = 0.5;
/**
 * Its power against that of what differs from beat to beat, times the number of beats: about 1 for a wave that
 * averaging left by chance. In an irregular rhythm it must stand out in single beats too.
 */
const LEAST_STEADINESS = { inMean: 25, inIrregularBeats: 2.5 };

/** Smoothing would spread the QRS over the P wave. */
function beforeQrs(samples: Float32Array, { onset }: Qrs): Float32Array {
  const end = Math.floor(onset.at) - samplesIn(4);
  const held = bridgeGaps(samples.subarray(0, end + 2 * HALF_WAVE));
  return smoothed(held.fill(held[end], end), SMOOTHING_HZ);
}

/** How far each sample stands out from the trace half a P wave to each side. */
function bumpsOf(samples: Float32Array): Float32Array {
  return samples.map((value, i) => value - (samples[i - HALF_WAVE] + samples[i + HALF_WAVE]) / 2 || 0);
}

/** Judged by the leads that show it best. */
function isSteady(beats: MeanBeat[], peak: number, qrs: Qrs, rhythm: Rhythm, share: number): boolean {
  const powerOf = (samples: Float32Array): number =>
    power(
      bumpsOf(beforeQrs(samples, qrs)).subarray(
        peak - samplesIn(50),
        Math.min(peak + samplesIn(50), qrs.onset.at - samplesIn(20)),
      ),
    );
  const ratio = quantile(
    beats.map(({ samples, residuals }) => powerOf(samples) / median(residuals.map(powerOf))),
    0.8,
  );
  const beatCount = median(beats.map(({ residuals }) => residuals.length));
  return (
    ratio * beatCount > share * LEAST_STEADINESS.inMean &&
    (!rhythm.isIrregular || ratio > share * LEAST_STEADINESS.inIrregularBeats)
  );
}

export function findP(
  beats: MeanBeat[],
  qrs: Qrs,
  t: TWave | null,
  rhythm: Rhythm,
  original?: PWave | null,
): PWave | null {
  const tEnd = t?.end.at ?? qrs.onset.at + Math.min(samplesIn(400), 0.55 * rhythm.roomBefore);
  const limit = Math.max(samplesIn(20), Math.round(tEnd - rhythm.roomBefore) - samplesIn(20));
  const [first, last] = [limit + samplesIn(50), Math.round(qrs.onset.at) - samplesIn(40)];
  if (last <= first) return null;
  const smooth = beats.map(({ samples }) => beforeQrs(samples, qrs));
  const size = magnitudeOf(smooth.map(bumpsOf));
  const likelihood = (at: number): number =>
    original
      ? bell(at - original.peak, FOLLOWED_SPREAD)
      : bell(Math.log((qrs.onset.at - at) / USUAL_LEAD.samples), USUAL_LEAD.spread);
  const peak = placeOfMost(first, last, (at) => size[at] * likelihood(at));
  const speed = speedOf(smooth, SLOPE_REACH);
  const steepest = placeOfMost(peak - samplesIn(50), peak - samplesIn(10), (at) => speed[at]);
  const onset = findEdge(
    speed,
    steepest,
    Math.max(limit, steepest - ONSET_REACH),
    speed[steepest],
    ONSET,
    original?.onset.rest,
  );

  const share = leniency(original);
  // At a fast rate the peak may lie on the T wave, and then its onset cannot be seen.
  const isThere =
    (peak > first || Boolean(original)) &&
    size[peak] > share * LEAST_SHARE_OF_QRS * Math.hypot(...beats.map(({ samples }) => qrsHeight(samples))) &&
    share * onset.rest < FASTEST_REST * speed[steepest] &&
    isSteady(beats, peak, qrs, rhythm, share);
  return isThere ? { onset, peak } : null;
}
