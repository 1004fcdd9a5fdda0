// What follows from the times of beats: agreement between two lists, the heart rate, and the averaged beat.
import { mean } from './statistics.ts';

/** Times in seconds. `kept` and `lost` divide the reference's beats; `invented` are found ones that match none. */
export interface BeatMatch {
  kept: number[];
  lost: number[];
  invented: number[];
}

/** The usual tolerance for scoring a QRS detector. */
export const MATCH_SECONDS = 0.15;

/** A longer interval is a gap or a standstill, which says nothing of the rate. */
const LONGEST_COUNTED_SECONDS = 4;

/** Pairs two rising lists of times, one to one. */
export function matchBeats(reference: number[], found: number[], toleranceSeconds = MATCH_SECONDS): BeatMatch {
  const match: BeatMatch = { kept: [], lost: [], invented: [] };
  let next = 0;
  for (const time of reference) {
    while (found[next] < time - toleranceSeconds) match.invented.push(found[next++]);
    if (found[next] <= time + toleranceSeconds) {
      match.kept.push(time);
      next++;
    } else match.lost.push(time);
  }
  return { ...match, invented: match.invented.concat(found.slice(next)) };
}

/** From the mean interval, as a pulse is counted. Null without two beats in a row. */
export function heartRateBpm(
  beatsSeconds: number[],
  isCounted = (_earlier: number, _later: number): boolean => true,
): number | null {
  const intervals = beatsSeconds
    .slice(1)
    .flatMap((time, i) => (isCounted(beatsSeconds[i], time) ? [time - beatsSeconds[i]] : []))
    .filter((interval) => interval <= LONGEST_COUNTED_SECONDS);
  return intervals.length > 0 ? 60 / mean(intervals) : null;
}

export interface BeatWindow {
  beforeSeconds: number;
  afterSeconds: number;
}

export interface AveragedBeat {
  samples: Float32Array;
  /** The time of the first sample, from the beat: negative. */
  startSeconds: number;
  beatCount: number;
}

const WHOLE_BEAT: BeatWindow = { beforeSeconds: 0.3, afterSeconds: 0.5 };

/** The samples around each beat, but for those that an end or a gap cuts into. */
export function cutBeats(
  samples: Float32Array,
  rateHz: number,
  beatsSeconds: number[],
  { beforeSeconds, afterSeconds } = WHOLE_BEAT,
): Float32Array[] {
  const length = Math.round((beforeSeconds + afterSeconds) * rateHz);
  return beatsSeconds
    .map((time) => Math.round(time * rateHz) - Math.round(beforeSeconds * rateHz))
    .filter((start) => start >= 0 && start + length <= samples.length)
    .map((start) => samples.subarray(start, start + length))
    .filter((beat) => !beat.includes(NaN));
}

/** Null if no beat is whole. Give the same beats to each trace that is to be compared. */
export function averageBeat(
  samples: Float32Array,
  rateHz: number,
  beatsSeconds: number[],
  window = WHOLE_BEAT,
): AveragedBeat | null {
  const beats = cutBeats(samples, rateHz, beatsSeconds, window);
  if (beats.length === 0) return null;
  const sums = new Float64Array(beats[0].length);
  for (const beat of beats) for (let i = 0; i < sums.length; i++) sums[i] += beat[i];
  return {
    samples: Float32Array.from(sums, (sum) => sum / beats.length),
    startSeconds: -Math.round(window.beforeSeconds * rateHz) / rateHz,
    beatCount: beats.length,
  };
}
