// The QRS complex: from the first lead that moves to the last that comes to rest.
import { runningMedian } from '../../methods/classical/algorithms/running-median.ts';
import { extent, heightOf, median } from '../../signal/statistics.ts';
import { BEAT_CENTRE } from '../mean-beat.ts';
import { samplesIn } from '../trace.ts';
import { type Edge, type EdgeRule, findEdge, leniency, smoothed, speedOf } from './edges.ts';

export interface Qrs {
  onset: Edge;
  end: Edge;
  /** The first and the last steep sample, from which the edges were sought. */
  core: [number, number];
}

/** A pacing spike is narrower than this to each side, and would otherwise be the steepest thing in the beat. */
const SPIKE_REACH = samplesIn(6);
const SMOOTHING_HZ = 40;
const SLOPE_REACH = samplesIn(6);
const CORE_REACH = samplesIn(90);
/** Of the top speed: what is faster is surely QRS. */
const STEEP_SHARE = 0.3;
const ONSET: EdgeRule = { lowShare: 0.01, highShare: 0.06, lullSamples: samplesIn(12) };
const END: EdgeRule = { lowShare: 0.02, highShare: 0.08, lullSamples: samplesIn(20) };
const REACH = { onset: samplesIn(100), end: samplesIn(120) };
/** Of the top speed. An ST segment may slope more than a PR segment. */
const FASTEST_REST = { onset: 0.2, end: 0.4 };
/** Up to this many times its median speed, movement may be the noise's. */
const NOISE_MARGIN = 1.5;

function middleOf(samples: Float32Array): Float32Array {
  return samples.subarray(BEAT_CENTRE - CORE_REACH, BEAT_CENTRE + CORE_REACH);
}

export function qrsHeight(lead: Float32Array): number {
  return heightOf(middleOf(lead));
}

function qrsSpeed(leads: Float32Array[]): Float32Array {
  return speedOf(
    leads.map((lead) => smoothed(runningMedian(lead, SPIKE_REACH), SMOOTHING_HZ)),
    SLOPE_REACH,
  );
}

/** Null where the trace never rests beside it, as in a fast ventricular tachycardia. */
export function findQrs(leads: Float32Array[], noises: Float32Array[], original?: Qrs | null): Qrs | null {
  const speed = qrsSpeed(leads);
  const middle = middleOf(speed);
  const top = extent(middle).max;
  if (!(top > 0)) return null;
  const isSteep = (value: number): boolean => value > STEEP_SHARE * top;
  const start = BEAT_CENTRE - CORE_REACH;
  const core = original?.core ?? [start + middle.findIndex(isSteep), start + middle.findLastIndex(isSteep)];
  const noise =
    NOISE_MARGIN * median(qrsSpeed(noises).subarray(start - REACH.onset, BEAT_CENTRE + CORE_REACH + REACH.end));
  const onset = findEdge(speed, core[0], core[0] - REACH.onset, top, ONSET, original?.onset.rest ?? noise);
  const end = findEdge(speed, core[1], core[1] + REACH.end, top, END, original?.end.rest ?? noise);
  const mostRest = top / leniency(original);
  return onset.rest < FASTEST_REST.onset * mostRest && end.rest < FASTEST_REST.end * mostRest
    ? { onset, end, core }
    : null;
}
