// An experiment as plain data, which is how the page asks about one. It names all that an answer depends on, so a
// worker holds nothing but caches, and one that crashes is simply started again.
import type { Settings } from '../methods/method.ts';
import type { Electrode } from '../simulate/electrodes.ts';
import type { NoiseWeights } from '../simulate/noise-kinds.ts';
import type { RecordRef } from '../sources/recordings.ts';

/** The visible part of a recording. */
export interface TimeSpan {
  startSeconds: number;
  seconds: number;
}

export function endOf(span: TimeSpan): number {
  return span.startSeconds + span.seconds;
}

/** Bounds the work that one picture can ask for. */
export const LONGEST_SPAN_SECONDS = 300;

export interface Interval {
  startSeconds: number;
  endSeconds: number;
}

/** One electrode, or every one with noise of its own. */
export type NoisyElectrode = Electrode | 'every';

export interface AddedNoise {
  weights: NoiseWeights;
  snrDb: number;
  seed: number;
  /** Painted on top, so they lower the SNR below `snrDb`. */
  bursts: Interval[];
  /** `snrDb` is then over the independent leads together. Without it, each lead has noise of its own at that SNR. */
  electrode?: NoisyElectrode;
  /** Fetches the recorded noise from PhysioNet, unless a local folder has it. */
  fromPhysionet?: boolean;
}

/** What is being looked at: a recording, its noise, and the lead and the time on show. */
export interface Setup {
  record: RecordRef;
  /** A position among the recording's leads. */
  lead: number;
  /** Null takes the recording as it is, with no clean reference. */
  noise: AddedNoise | null;
  span: TimeSpan;
}

export type Backend = 'webgpu' | 'wasm';
export type BackendChoice = Backend | 'auto';

/** A method, and how it is set. */
export interface MethodConfig {
  methodId: string;
  /** Whatever is left out takes its default. */
  settings: Settings;
  /** From 0, untouched, to 1. */
  strength: number;
  keepBaseline: boolean;
  /** Gives the method the other leads of the same heart too, if it can take them. */
  together: boolean;
  backend: BackendChoice;
  /** Changes whenever the weights behind `methodId` do, so that nothing cached is reused. */
  revision?: number;
  /** The weights of a tuned model. */
  modelFile?: Blob;
}
