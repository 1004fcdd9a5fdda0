// A pacemaker's spike is far narrower than anything that a heart makes. Does it keep its height and its width?
import { isBeat } from '../../signal/recording.ts';
import { resample } from '../../signal/resample.ts';
import { spreadEvenly, subtract } from '../../signal/samples.ts';
import { mean, median } from '../../signal/statistics.ts';
import { type Case, CASE_RATE_HZ, CASE_SECONDS, type Runner, scoreCases, withoutNoise } from '../cases.ts';
import type { LabCases } from '../lab-benchmark.ts';
import { type Summary, summariseBy } from '../summary.ts';

const WINDOW_COUNT = 20;
/** A spike is one sample at this rate: 1 ms. */
const RATE_HZ = 1000;
const SPIKE_MV = 1.5;
const BEFORE_BEAT_SECONDS = 0.07;
/** How far from a spike ringing is looked for. */
const NEAR_SAMPLES = 12;

/** `clean` is the ECG without its spikes. */
export interface PacingCase extends Case {
  spikeSamples: number[];
  spikeMv: number;
}

export interface Pacing {
  heightKept: Summary;
  /** The largest error within 12 ms of a spike, as a share of the spike's height. Widening counts too. */
  ringing: Summary;
}

/** With a spike before each beat, upright in one case and inverted in the next. */
export function withSpikes(testCase: Case, beatsSeconds: number[]): PacingCase {
  const clean = resample(testCase.clean, CASE_RATE_HZ, RATE_HZ);
  const spikeMv = testCase.index % 2 === 0 ? SPIKE_MV : -SPIKE_MV;
  const spikeSamples = beatsSeconds
    .filter((seconds) => seconds > 0.2 && seconds < CASE_SECONDS - 0.2)
    .map((seconds) => Math.round((seconds - BEFORE_BEAT_SECONDS) * RATE_HZ));
  const noisy = clean.slice();
  for (const at of spikeSamples) noisy[at] += spikeMv;
  return { ...testCase, rateHz: RATE_HZ, clean, noisy, spikeSamples, spikeMv };
}

export function pacingCases(lab: LabCases): PacingCase[] {
  return withoutNoise(spreadEvenly(lab.clean, WINDOW_COUNT)).map((testCase) =>
    withSpikes(
      testCase,
      testCase.annotations.filter(isBeat).map(({ timeSeconds }) => timeSeconds),
    ),
  );
}

export async function checkPacing(run: Runner, cases: PacingCase[]): Promise<Pacing> {
  const scores = await scoreCases(run, cases, ({ clean, spikeSamples, spikeMv }, { samples }) => {
    const withoutEcg = subtract(samples, clean);
    return spikeSamples.map((at) => {
      const near = withoutEcg.subarray(at - NEAR_SAMPLES, at + NEAR_SAMPLES + 1);
      const level = median(near);
      const shares = Array.from(near, (value) => (value - level) / spikeMv);
      return { height: shares[NEAR_SAMPLES], ringing: Math.max(...shares.toSpliced(NEAR_SAMPLES, 1).map(Math.abs)) };
    });
  });
  return {
    heightKept: summariseBy(scores, 'lowest', (spikes) => ({ value: mean(spikes.map(({ height }) => height)) })),
    ringing: summariseBy(scores, 'highest', (spikes) => ({ value: mean(spikes.map(({ ringing }) => ringing)) })),
  };
}
