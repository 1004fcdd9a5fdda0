// What denoising changed in what a clinician measures. It describes the trace, and offers no diagnosis.
import type { Electrode } from '../simulate/electrodes.ts';

/** One lead of a recording taken as it is. Both traces have one rate and length, and NaN where a sample is missing. */
export interface ComparedLead {
  name: string;
  /** `mV`, or null where it is not known. */
  unit: string | null;
  original: ArrayLike<number>;
  denoised: ArrayLike<number>;
}

export interface BeforeAndAfter<T> {
  before: T;
  after: T;
}

/** Each side is null where it cannot be measured. */
export interface Measurement extends BeforeAndAfter<number | null> {
  /** It changed by more than its limit, or can be measured only before. */
  isFlagged: boolean;
}

/** In ms from the middle of the QRS, which is where the beats are lined up. Null for a wave that cannot be found. */
export interface WaveMarks {
  pOnsetMs: number | null;
  qrsOnsetMs: number | null;
  qrsEndMs: number | null;
  tEndMs: number | null;
}

/** The mean of the same beats before and after, each with its PR segment at zero. */
export interface MeanBeats extends BeforeAndAfter<number[]> {
  rateHz: number;
  /** The time of the first sample, from the middle of the QRS: negative. */
  startMs: number;
  beatCount: number;
  /** After minus before, where the two are furthest apart. */
  largestChange: { value: number; atMs: number };
}

/** Every amplitude is in the lead's unit. */
export interface LeadEvidence {
  name: string;
  unit: string | null;
  /** The root mean square of what differs from beat to beat, outside the QRS and drift aside. */
  noiseRms: BeforeAndAfter<number | null>;
  /** 60 ms after the end of the QRS, against the PR segment. Never flagged for its size where the unit is not known. */
  stLevel: Measurement;
  /** Null where fewer than three beats are whole and alike. */
  meanBeats: MeanBeats | null;
}

/** Of leads that show one heart at one time. The intervals are global: from the earliest onset to the latest end. */
export interface Evidence {
  /** The part of the recording that was measured. */
  startSeconds: number;
  endSeconds: number;
  isWholeRecording: boolean;
  /** All that were found there. The mean beats leave out the early, the odd and those under an artefact. */
  beatCount: number;
  /** Flagged by the mean interval between beats. */
  heartRateBpm: Measurement;
  prMs: Measurement;
  qrsMs: Measurement;
  qtMs: Measurement;
  marks: BeforeAndAfter<WaveMarks>;
  leads: LeadEvidence[];
  /** The one electrode that the removed noise came from. Null unless it stands out, and the leads' names tell it. */
  badElectrode: Electrode | null;
  /** Sentences for the reader: why there is a dash, or why a flag may mean little. */
  notes: string[];
}

/** A larger change is flagged. */
export const LIMITS = { rrMs: 10, prMs: 10, qrsMs: 10, qtMs: 25, stMv: 0.025 };
