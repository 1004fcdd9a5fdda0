// What the lab benchmark and the harm audit share: a case is ten seconds of signal with noise on it. Cases are built
// once and given to every method.
import { denoise, type Denoised } from '../methods/denoise.ts';
import { type Doubt, findDoubt } from '../methods/doubt.ts';
import type { Denoiser } from '../methods/method.ts';
import { butterworth, filterZeroPhase, type Passband } from '../signal/filters.ts';
import { Random } from '../signal/random.ts';
import { addScaled } from '../signal/samples.ts';
import { centred } from '../signal/statistics.ts';
import { addNoise } from '../simulate/mixing.ts';
import { RECORDED_KINDS, RECORDED_RATE_HZ, type RecordedNoise } from '../simulate/recorded-noise.ts';

export const CASE_RATE_HZ = RECORDED_RATE_HZ;
export const CASE_SECONDS = 10;
export const CASE_SAMPLES = CASE_SECONDS * CASE_RATE_HZ;

export const LAB_NOISES = ['white', 'bw', 'ma', 'em', 'mix'] as const;
export type LabNoise = (typeof LAB_NOISES)[number];

/** A window of a record, in mV, without its mean. */
export interface Reference {
  record: string;
  /** Given where several leads of the record are used. */
  lead?: string;
  startSeconds: number;
  clean: Float32Array;
}

/** Names a case in a results file. */
export interface CaseLabel {
  /** Its place in its list of cases, from which it can be drawn again. */
  index: number;
  record: string;
  lead?: string;
  startSeconds: number;
  /** `wrist` was recorded with the signal. The others were added. */
  noise: LabNoise | 'wrist' | 'settling' | 'mains' | 'none';
  /** Null without noise, or without a signal. */
  snrDb: number | null;
}

export interface Case extends CaseLabel, Reference {
  noisy: Float32Array;
  /** Where it is not `CASE_RATE_HZ`. */
  rateHz?: number;
}

/** The part of a case's trace between two times. */
export function between(trace: Float32Array, fromSeconds: number, toSeconds: number): Float32Array {
  return trace.subarray(Math.round(fromSeconds * CASE_RATE_HZ), Math.round(toSeconds * CASE_RATE_HZ));
}

/** A case's trace within a band of frequencies. */
export function inBand(trace: Float32Array, band: Passband, order = 2): Float32Array {
  return filterZeroPhase(butterworth(order, band, CASE_RATE_HZ), trace, CASE_RATE_HZ);
}

/** A prime, so that successive windows take noise from all over the split's part. */
const NOISE_STRIDE_SAMPLES = 7919;

/** The noise of the case at `index`, not yet scaled. */
export function noiseFor(recorded: RecordedNoise, kind: LabNoise, index: number): Float32Array {
  const partSamples = recorded.bw[0].length;
  if (kind === 'white') {
    const random = new Random(partSamples, index); // Each split's part has its own length, and so its own draws.
    return new Float32Array(CASE_SAMPLES).map(() => random.normal());
  }
  const start = (NOISE_STRIDE_SAMPLES * index) % (partSamples - CASE_SAMPLES);
  return (kind === 'mix' ? RECORDED_KINDS : [kind])
    .map((part) => recorded[part][index % 2].subarray(start, start + CASE_SAMPLES))
    .reduce((sum, part) => addScaled(sum, part, 1));
}

export function withNoise<T extends Reference>(
  references: T[],
  recorded: RecordedNoise,
  noise: LabNoise,
  snrDb: number,
): (T & Case)[] {
  return references.map((reference, index) => {
    const noisy = addNoise(reference.clean, noiseFor(recorded, noise, index), snrDb);
    return { ...reference, index, noise, snrDb, noisy };
  });
}

/** Cases whose input is the reference itself. */
export function withoutNoise<T extends Reference>(references: T[]): (T & Case)[] {
  return references.map((reference, index) => ({
    ...reference,
    index,
    noise: 'none',
    snrDb: null,
    noisy: reference.clean,
  }));
}

/** A denoised case. Its samples have no mean, like the reference. */
export interface Output extends Denoised {
  /** What the page would shade. */
  doubts: Doubt[];
}

export function outputOf({ noisy, rateHz = CASE_RATE_HZ }: Case, denoised: Denoised): Output {
  return { ...denoised, samples: centred(denoised.samples), doubts: findDoubt(noisy, denoised, rateHz) };
}

export type Runner = (testCase: Case) => Promise<Output>;

/** Remembers its outputs on `mix` and on the wrist, which several checks read. Make a new runner whenever the weights change. */
export function createRunner(denoiser: Denoiser): Runner {
  const remembered = new WeakMap<Case, Output>();
  return async (testCase) => {
    const known = remembered.get(testCase);
    if (known) return known;
    const { noisy, noise, rateHz = CASE_RATE_HZ } = testCase;
    const output = outputOf(testCase, await denoise(denoiser, noisy, rateHz));
    if (noise === 'mix' || noise === 'wrist') remembered.set(testCase, output);
    return output;
  };
}

export interface Scored<T> {
  testCase: Case;
  value: T;
}

/** Runs the cases one after another, and measures each output. */
export async function scoreCases<C extends Case, T>(
  run: Runner,
  cases: C[],
  measure: (testCase: C, output: Output) => T,
): Promise<Scored<T>[]> {
  const scores = [];
  for (const testCase of cases) scores.push({ testCase, value: measure(testCase, await run(testCase)) });
  return scores;
}
