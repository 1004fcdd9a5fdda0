// The end of the T wave: where its last return towards the baseline dies away.
import { heightOf } from '../../signal/statistics.ts';
import { BEAT_SAMPLES } from '../mean-beat.ts';
import type { Rhythm } from '../rhythm.ts';
import { MEASURING_RATE_HZ, samplesIn } from '../trace.ts';
import {
  bell,
  type Edge,
  type EdgeRule,
  findEdge,
  leniency,
  magnitudeOf,
  placeOfMost,
  slopeOf,
  smoothed,
  speedOf,
} from './edges.ts';
import { type Qrs, qrsHeight } from './qrs.ts';

export interface TWave {
  end: Edge;
  /** The steepest point of its return. */
  steepest: number;
}

const SMOOTHING_HZ = 12;
const SLOPE_REACH = samplesIn(10);
const END: EdgeRule = { lowShare: 0.1, highShare: 0.45, lullSamples: 0 };
const END_REACH = samplesIn(100);
/** From the onset of a narrow QRS to the steepest return, at 60 beats a minute; and the spread of its logarithm. */
const USUAL_RETURN = { seconds: 0.36, spread: 0.25 };
const NARROW_QRS = samplesIn(100);
/** How far from the original's the return is still readily followed. */
const FOLLOWED_SPREAD = samplesIn(40);
/** The return must fall by this share of the QRS's height, and this many times as far as the noise does. */
const LEAST_FALL = { ofQrs: 0.015, ofNoise: 2 };
/** Of the return's top speed. */
const FASTEST_REST = 0.6;

/** Smoothing would spread the QRS over the waves beside it. */
function withoutQrs(lead: Float32Array, { end }: Qrs): Float32Array {
  return lead.slice().fill(lead[Math.ceil(end.at)], 0, Math.ceil(end.at));
}

/** Of several returns, that of a U or a P wave is too late, and that of the ST segment too early. */
function likelihoodOf({ onset, end }: Qrs, { usualInterval }: Rhythm, original?: TWave | null): (at: number) => number {
  if (original) return (at) => bell(at - original.steepest, FOLLOWED_SPREAD);
  const usual =
    USUAL_RETURN.seconds * Math.sqrt(usualInterval * MEASURING_RATE_HZ) +
    Math.max(0, end.at - onset.at - NARROW_QRS) / 2;
  return (at) => bell(Math.log((at - onset.at) / usual), USUAL_RETURN.spread);
}

/** Null where it is too flat to end anywhere, or runs into the next beat. */
export function findT(
  leads: Float32Array[],
  noises: Float32Array[],
  qrs: Qrs,
  rhythm: Rhythm,
  original?: TWave | null,
): TWave | null {
  const first = Math.round(qrs.end.at) + samplesIn(60);
  const limit = Math.min(BEAT_SAMPLES - 1, Math.round(qrs.onset.at + rhythm.roomAfter) - samplesIn(30));
  const last = limit - Math.round(Math.min(samplesIn(120), 0.15 * rhythm.roomAfter));
  if (last <= first) return null;
  const smooth = leads.map((lead) => smoothed(withoutQrs(lead, qrs), SMOOTHING_HZ));
  const speed = speedOf(smooth, SLOPE_REACH);
  const rise = slopeOf(magnitudeOf(smooth), SLOPE_REACH);
  const likelihood = likelihoodOf(qrs, rhythm, original);
  const likeliest = placeOfMost(first, last, (at) => -rise[at] * likelihood(at));
  const steepest = placeOfMost(
    Math.max(first, likeliest - samplesIn(20)),
    Math.min(last, likeliest + samplesIn(20)),
    (at) => speed[at],
  );
  const end = findEdge(speed, steepest, Math.min(limit, steepest + END_REACH), speed[steepest], END);

  const fallOf = (traces: Float32Array[]): number =>
    Math.hypot(
      ...traces.map((trace) => heightOf(trace.subarray(Math.max(first, steepest - samplesIn(80)), end.at + 1))),
    );
  const leastFall = Math.max(
    LEAST_FALL.ofQrs * Math.hypot(...leads.map(qrsHeight)),
    LEAST_FALL.ofNoise * fallOf(noises.map((noise) => smoothed(noise, SMOOTHING_HZ))),
  );
  const share = leniency(original);
  return fallOf(smooth) > share * leastFall && share * end.rest < FASTEST_REST * speed[steepest]
    ? { end, steepest }
    : null;
}
