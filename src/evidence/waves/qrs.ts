// The QRS complex: from the first lead that moves to the last that comes to rest.
import { extent } from '../../signal/statistics.ts';
import { BEAT_CENTRE } from '../mean-beat.ts';
import { samplesIn } from '../trace.ts';
import { type Edge, findEdge, smoothed, speedOf } from './edges.ts';

export interface Qrs {
  onset: Edge;
  end: Edge;
  /** The first and the last steep sample, from which the edges were sought. */
  core: [number, number];
}

export const Q = {
  hz: 60,
  reach: 3,
  core: 0.4,
  onset: { lowShare: 0.01, highShare: 0.06, lullSamples: 6 },
  end: { lowShare: 0.02, highShare: 0.1, lullSamples: 8 },
  onsetReach: 50,
  endReach: 60,
  rest: 0.2,
};
const CORE_REACH = samplesIn(90);

/** Null where the trace never rests beside it, as in a fast ventricular tachycardia. */
export function findQrs(leads: Float32Array[], original?: Qrs | null): Qrs | null {
  const speed = speedOf(
    leads.map((lead) => smoothed(lead, Q.hz)),
    Q.reach,
  );
  const middle = speed.subarray(BEAT_CENTRE - CORE_REACH, BEAT_CENTRE + CORE_REACH);
  const top = extent(middle).max;
  const isSteep = (value: number): boolean => value > Q.core * top;
  const core = original?.core ?? [
    BEAT_CENTRE - CORE_REACH + middle.findIndex(isSteep),
    BEAT_CENTRE - CORE_REACH + middle.findLastIndex(isSteep),
  ];
  const onset = findEdge(speed, core[0], core[0] - Q.onsetReach, top, Q.onset, original?.onset.rest);
  const end = findEdge(speed, core[1], core[1] + Q.endReach, top, Q.end, original?.end.rest);
  return onset.rest < Q.rest * top && end.rest < 2 * Q.rest * top ? { onset, end, core } : null;
}
