// PR, QRS and QT of simultaneous leads, measured on their mean beats.
import { DRIFT_CUTOFF_HZ } from '../signal/filters.ts';
import { BEAT_CENTRE, beatsToAverage, type MeanBeat, meanBeat, withLevelBaseline } from './mean-beat.ts';
import { findRhythm, type Rhythm } from './rhythm.ts';
import { inBand, MS_PER_SAMPLE, samplesIn, toTrace } from './trace.ts';
import { findQrsOf, findWaves, type Waves } from './waves/waves.ts';

/** Null where a wave cannot be found. */
export interface Intervals {
  prMs: number | null;
  qrsMs: number | null;
  qtMs: number | null;
}

export const INTERVALS = ['prMs', 'qrsMs', 'qtMs'] as const;

/** From the onset of the QRS back to the middle of the stretch that counts as the baseline. */
const PR_SEGMENT = samplesIn(16);
const USUAL_ONSET = BEAT_CENTRE - samplesIn(70);

/** From a beat to its PR segment, by a first look at mean beats whose drift is only filtered out. */
export function findLevelOffset(traces: Float32Array[], rhythm: Rhythm): number {
  const rough = traces.map((trace) => meanBeat(inBand(trace, { lowHz: DRIFT_CUTOFF_HZ }), rhythm.onTime));
  return Math.round(findQrsOf(rough)?.onset.at ?? USUAL_ONSET) - PR_SEGMENT - BEAT_CENTRE;
}

export function intervalsOf({ p, qrs, t }: Waves): Intervals {
  return {
    prMs: qrs && p && MS_PER_SAMPLE * (qrs.onset.at - p.onset.at),
    qrsMs: qrs && MS_PER_SAMPLE * (qrs.end.at - qrs.onset.at),
    qtMs: qrs && t && MS_PER_SAMPLE * (t.end.at - qrs.onset.at),
  };
}

export function meanBeatsOf(traces: Float32Array[], rhythm: Rhythm): MeanBeat[] {
  const levelOffset = findLevelOffset(traces, rhythm);
  return traces.flatMap((trace) => {
    const level = withLevelBaseline(trace, rhythm, levelOffset);
    const beats = beatsToAverage(level, rhythm);
    return beats.length > 0 ? [meanBeat(level, beats)] : [];
  });
}

/** Of up to a minute or so of one heart's leads, with nothing to compare them with. */
export function measureIntervals(leads: Float32Array[], rateHz: number): Intervals {
  const traces = leads.map((samples) => toTrace(samples, rateHz));
  const rhythm = findRhythm(traces);
  return rhythm ? intervalsOf(findWaves(meanBeatsOf(traces, rhythm), rhythm)) : { prMs: null, qrsMs: null, qtMs: null };
}
