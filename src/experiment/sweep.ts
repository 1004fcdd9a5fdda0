// One sweep of the monitor: its traces, and its figures for every moment, so that the page only has to draw.
import type { Doubt } from '../methods/doubt.ts';
import { rmse, snrDb } from '../signal/metrics.ts';
import { detectBeats } from '../signal/qrs.ts';
import type { Stretch } from '../signal/samples.ts';
import { centred } from '../signal/statistics.ts';
import { denoiseStretch } from './denoising.ts';
import { isRateDoubtful } from './doubt.ts';
import { signalsOf, type Experiment } from './experiment.ts';
import { levelOf } from './framing.ts';
import { gapsIn, pulseBpm, withFilteredOriginal } from './no-ecg.ts';
import type { MethodConfig, Setup, TimeSpan } from './setup.ts';
import { partOf, widen } from './signals.ts';
import { toTrace, type Trace } from './trace.ts';
import { drawInputs, type InputTraces } from './traces.ts';

export interface SweepFigures {
  heartRateBpm: number | null;
  /** Whether any of the stretch is doubtful, or holds no ECG. */
  isDoubtful: boolean;
  /** The root mean square of what the method took away, its offset aside. */
  removedRms: number;
  /** Where there is a reference. */
  score?: { snrInDb: number; snrOutDb: number; rmse: number };
}

export interface Sweep {
  setup: Setup;
  methodId: string;
  /** As much of the setup's span as the recording fills. */
  span: TimeSpan;
  inputs: InputTraces;
  denoised: Trace;
  denoisedLevel: number;
  doubt: Doubt[];
  /** Over the whole span, and so the same as the Lab's. */
  whole: SweepFigures;
  /** One for each `stepSeconds` from the span's start, over the `trailingSeconds` up to then. */
  live: { stepSeconds: number; trailingSeconds: number; figures: SweepFigures[] };
}

/** Slow enough to be read. */
const STEP_SECONDS = 1;
const TRAILING_SECONDS = 5;

export async function drawSweep(
  experiment: Experiment,
  config: MethodConfig,
  buckets: number,
  signal: AbortSignal,
): Promise<Sweep> {
  const signals = signalsOf(experiment);
  const { lead, visible } = signals;
  const { rateHz } = lead;
  const wide = widen(visible, TRAILING_SECONDS, lead);
  const block = await denoiseStretch(experiment, config, wide, signal);
  const { samples, doubt } = block;
  const [input, clean] = [signals.input(wide), signals.clean(wide)];
  const beatsSeconds = detectBeats(samples, rateHz).map((seconds) => seconds + wide.startSample / rateHz);
  const gaps = gapsIn(block, rateHz);

  const figuresOver = (stretch: Stretch): SweepFigures => {
    const [noisy, truth, denoised] = [input, clean, samples].map((values) => partOf(values, wide, stretch));
    return {
      heartRateBpm: pulseBpm(beatsSeconds, doubt, stretch, rateHz, gaps),
      isDoubtful: isRateDoubtful(doubt, {
        startSeconds: stretch.startSample / rateHz,
        seconds: (stretch.endSample - stretch.startSample) / rateHz,
      }),
      removedRms: rmse(centred(noisy), centred(denoised)),
      ...(signals.hasReference && {
        score: { snrInDb: snrDb(truth, noisy), snrOutDb: snrDb(truth, denoised), rmse: rmse(truth, denoised) },
      }),
    };
  };
  // At the start of a recording nothing lies behind, so the first figures look ahead.
  const trailing = (step: number): Stretch => {
    const length = Math.round(TRAILING_SECONDS * rateHz);
    const startSample = Math.max(
      wide.startSample,
      visible.startSample + Math.round(step * STEP_SECONDS * rateHz) - length,
    );
    return { startSample, endSample: Math.min(wide.endSample, startSample + length) };
  };

  const length = visible.endSample - visible.startSample;
  const figures = Array.from({ length: Math.ceil(length / rateHz / STEP_SECONDS) }, (_, step) =>
    figuresOver(trailing(step)),
  );
  const { record, noise, span } = experiment;
  return {
    setup: { record, lead: experiment.lead, noise, span },
    methodId: config.methodId,
    span: { startSeconds: visible.startSample / rateHz, seconds: length / rateHz },
    inputs: drawInputs(experiment, buckets),
    denoised: toTrace(withFilteredOriginal(block, input, rateHz).samples, {
      startSample: wide.startSample,
      rateHz,
      bucketSamples: length / buckets,
    }),
    denoisedLevel: levelOf(partOf(samples, wide, visible), partOf(clean, wide, visible)),
    doubt,
    whole: figuresOver(visible),
    live: { stepSeconds: STEP_SECONDS, trailingSeconds: TRAILING_SECONDS, figures },
  };
}
