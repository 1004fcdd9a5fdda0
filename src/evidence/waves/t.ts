// The end of the T wave: where its last return towards the baseline dies away.
import { heightOf } from '../../signal/statistics.ts';
import { BEAT_CENTRE, BEAT_SAMPLES } from '../mean-beat.ts';
import type { Rhythm } from '../rhythm.ts';
import { MEASURING_RATE_HZ, samplesIn } from '../trace.ts';
import { type Edge, findEdge, magnitudeOf, placeOfMost, slopeOf, smoothed, speedOf } from './edges.ts';
import type { Qrs } from './qrs.ts';

export interface TWave {
  end: Edge;
  /** The steepest point of its return. */
  steepest: number;
}

export const T = {
  hz: 14,
  reach: 5,
  rule: { lowShare: 0.2, highShare: 0.5, lullSamples: 0 },
  usual: 0.36,
  spread: 0.25,
  near: 20,
  far: 50,
  least: 0.015,
  noise: 2,
  next: 120,
  detrend: 0,
};

/** With the QRS cut out, since smoothing would spread it over the waves beside it. */
export function withoutQrs(lead: Float32Array, { onset, end }: Qrs): Float32Array {
  const [from, to] = [Math.floor(onset.at), Math.ceil(end.at)];
  const middle = Math.round((from + to) / 2);
  return lead.slice().fill(lead[from], from, middle).fill(lead[to], middle, to);
}

export function bell(distance: number, spread: number): number {
  return Math.exp(-0.5 * (distance / spread) ** 2);
}

/** Null where it is too flat to end anywhere, or runs into the next beat. */
export function findT(
  leads: Float32Array[],
  noises: Float32Array[],
  qrs: Qrs,
  rhythm: Rhythm,
  original?: TWave | null,
): TWave | null {
  const from = Math.round(qrs.end.at) + samplesIn(60);
  const to = Math.min(BEAT_SAMPLES - 1, Math.round(qrs.onset.at) + rhythm.roomAfter - samplesIn(30));
  const last = (to - samplesIn(T.next) * Math.min(1, rhythm.roomAfter / samplesIn(800))) | 0;
  if (last <= from) return null;
  const smooth = leads.map((lead) => smoothed(withoutQrs(lead, qrs), T.hz));
  const speed = speedOf(smooth, T.reach);
  const rise = slopeOf(magnitudeOf(smooth), T.reach);
  // Of several returns, that of a U or a P wave is too late, and that of the ST segment too early.
  const usual =
    T.usual * Math.sqrt(rhythm.usualInterval * MEASURING_RATE_HZ) +
    Math.max(0, qrs.end.at - qrs.onset.at - samplesIn(100)) / 2;
  const likelihood = (at: number): number =>
    original ? bell(at - original.steepest, T.near) : bell(Math.log((at - qrs.onset.at) / usual), T.spread);
  const likeliest = placeOfMost(from, last, (at) => (T.detrend * speed[at] - rise[at]) * likelihood(at));
  const steepest = placeOfMost(
    Math.max(from, likeliest - samplesIn(20)),
    Math.min(last, likeliest + samplesIn(20)),
    (at) => speed[at],
  );
  const top = speed[steepest];
  const end = findEdge(speed, steepest, Math.min(to, steepest + T.far), top, T.rule);

  const qrsHeight = Math.hypot(
    ...leads.map((lead) => heightOf(lead.subarray(BEAT_CENTRE - samplesIn(60), BEAT_CENTRE + samplesIn(60)))),
  );
  const fall = Math.hypot(
    ...smooth.map((lead) => heightOf(lead.subarray(Math.max(from, steepest - samplesIn(80)), end.at + 1))),
  );
  const noise = Math.hypot(
    ...noises.map((lead) =>
      heightOf(smoothed(lead, T.hz).subarray(Math.max(from, steepest - samplesIn(80)), end.at + 1)),
    ),
  );
  const ease = original ? 0.5 : 1;
  return fall > ease * T.least * qrsHeight && fall > ease * T.noise * noise && ease * end.rest < 0.6 * top
    ? { end, steepest }
    : null;
}
