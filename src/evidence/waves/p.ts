// The onset of the P wave. There is one only if it comes before beat after beat, at the same distance.
import { heightOf, median, power } from '../../signal/statistics.ts';
import { bridgeGaps } from '../../signal/samples.ts';
import { BEAT_CENTRE, type MeanBeat } from '../mean-beat.ts';
import type { Rhythm } from '../rhythm.ts';
import { samplesIn } from '../trace.ts';
import { type Edge, findEdge, magnitudeOf, placeOfMost, smoothed, speedOf } from './edges.ts';
import type { Qrs } from './qrs.ts';
import { bell, type TWave } from './t.ts';

export interface PWave {
  onset: Edge;
  peak: number;
}

export const P = {
  hz: 25,
  reach: 4,
  half: 28,
  rule: { lowShare: 0.25, highShare: 0.6, lullSamples: 8 },
  usual: 110,
  spread: 0.7,
  near: 15,
  back: 25,
  far: 50,
  least: 0.012,
  t: 12,
  irregular: 2.5,
  rest: 0.45,
};

/** How far each sample stands out from the trace half a P wave to each side. */
function bumpsOf(samples: Float32Array): Float32Array {
  return samples.map((value, i) => value - (samples[i - P.half] + samples[i + P.half]) / 2 || 0);
}

export function findP(
  beats: MeanBeat[],
  qrs: Qrs,
  t: TWave | null,
  rhythm: Rhythm,
  original?: PWave | null,
): PWave | null {
  const previousEnd =
    (t?.end.at ?? qrs.onset.at + Math.min(samplesIn(400), 0.55 * rhythm.roomBefore)) - rhythm.roomBefore;
  const earliest = Math.max(samplesIn(20), Math.round(previousEnd) - samplesIn(20));
  const [from, to] = [earliest + samplesIn(50), Math.round(qrs.onset.at) - samplesIn(40)];
  if (to <= from) return null;
  const held = (samples: Float32Array): Float32Array =>
    samples.slice().fill(samples[Math.floor(qrs.onset.at) - 2], Math.floor(qrs.onset.at) - 2);
  const smooth = beats.map(({ samples }) => smoothed(held(samples), P.hz));
  const bumps = smooth.map(bumpsOf);
  const size = magnitudeOf(bumps);
  const likelihood = (at: number): number =>
    original ? bell(at - original.peak, P.near) : bell(Math.log((qrs.onset.at - at) / samplesIn(P.usual)), P.spread);
  const peak = placeOfMost(from, to, (at) => size[at] * likelihood(at));
  const speed = speedOf(smooth, P.reach);
  const steepest = placeOfMost(Math.max(earliest, peak - P.back), peak - 5, (at) => speed[at]);
  const top = speed[steepest];
  const onset = findEdge(speed, steepest, Math.max(earliest, steepest - P.far), top, P.rule, original?.onset.rest);

  const around = (samples: Float32Array): Float32Array =>
    samples.subarray(Math.max(0, peak - samplesIn(50)), Math.min(peak + samplesIn(50), to + samplesIn(20)));
  const ratios = beats.map(
    ({ residuals }, lead) =>
      power(around(bumps[lead])) /
      median(
        residuals.map((residual) =>
          power(around(bumpsOf(smoothed(bridgeGaps(residual.subarray(0, BEAT_CENTRE + 40)), P.hz)))),
        ),
      ),
  );
  const steadiness = ratios.toSorted((a, b) => b - a)[Math.floor(ratios.length / 4)];
  const count = median(beats.map(({ residuals }) => residuals.length));
  const qrsHeight = Math.hypot(
    ...beats.map(({ samples }) => heightOf(samples.subarray(BEAT_CENTRE - samplesIn(60), BEAT_CENTRE + samplesIn(60)))),
  );
  const ease = original ? 0.5 : 1;
  const isThere =
    size[peak] > ease * P.least * qrsHeight &&
    steadiness * count > ease * P.t &&
    (!rhythm.isIrregular || steadiness > ease * P.irregular) &&
    ease * onset.rest < P.rest * top;
  return isThere ? { onset, peak } : null;
}
