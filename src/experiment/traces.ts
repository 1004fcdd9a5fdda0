// Everything that the page draws of an experiment, and no more: thinned traces, labels and figures.
import type { Doubt } from '../methods/doubt.ts';
import { allMetrics, snrDb, type Metrics } from '../signal/metrics.ts';
import type { OnProgress } from '../signal/progress.ts';
import { detectBeats, matchBeats, type BeatMatch } from '../signal/qrs.ts';
import { assessQuality, type Quality } from '../signal/quality.ts';
import { isBeat, type Annotation, type Recording } from '../signal/recording.ts';
import { addScaled, subtract, type Stretch } from '../signal/samples.ts';
import { clamp, median } from '../signal/statistics.ts';
import type { NoiseOrigin } from '../simulate/noise.ts';
import { denoiseStretch } from './denoising.ts';
import { signalsOf, type Experiment } from './experiment.ts';
import { beatExtent, levelOf, shifted, withRoomFor } from './framing.ts';
import { gapsIn, pulseBpm, withFilteredOriginal } from './no-ecg.ts';
import type { Backend, MethodConfig } from './setup.ts';
import { partOf, widen, type Signals } from './signals.ts';
import { toBand, toTrace, type Extent, type Sampling, type Trace, type TraceBand } from './trace.ts';

/** What is known before any method has run. Traces reach past the visible span, so that a pan has something to show. */
export interface InputTraces {
  unit: string | null;
  /** Noisy, or as recorded. */
  input: Trace;
  inputExtent: Extent;
  /** The level that it lies about, which for a recording can be far from zero. */
  inputLevel: number;
  /** Of the beats, about a level baseline. */
  ecgExtent: Extent;
  labels: Annotation[];
  /** Where noise is added, or a quieter lead was recorded too. For that the origin is null. */
  reference?: { clean: Trace; snrDb: number; noiseOrigin: NoiseOrigin | null };
  /** Where there is no reference. */
  quality?: Quality & { sampleCount: number };
}

/** What the method made of it. Figures are for the visible span. */
export interface OutputTraces {
  /** Where no ECG is found, the filtered original. Scores are of the method's own output. */
  denoised: Trace;
  denoisedLevel: number;
  /** The error where there is a reference, else what was removed. */
  residual: Trace;
  residualLevel: number;
  /** Should hold 90% of the true samples. Only from a method that predicts its own error. */
  band?: TraceBand;
  doubt: Doubt[];
  heartRateBpm: number | null;
  /** Where there is a reference. */
  score?: { metrics: Metrics; beats: BeatMatch };
  elapsedMs: number;
  backend?: Backend;
}

/** The two share one time base. */
export interface Traces {
  inputs: InputTraces;
  outputs: OutputTraces;
}

export interface LeadTraces extends Traces {
  name: string;
}

/** Looked at beyond what is drawn, to tell a transient from what is usual. The drift filter smears one over seconds. */
const CONTEXT_SECONDS = 4;
const MARGIN = { share: 0.25, leastSeconds: 2, mostSeconds: 10 };

/** `buckets` is about how many pixels wide the visible span is. */
function frame({ visible, lead }: Signals, buckets: number): { drawn: Stretch; sampling: Sampling } {
  const length = visible.endSample - visible.startSample;
  const drawn = widen(
    visible,
    clamp((MARGIN.share * length) / lead.rateHz, MARGIN.leastSeconds, MARGIN.mostSeconds),
    lead,
  );
  return { drawn, sampling: { startSample: drawn.startSample, rateHz: lead.rateHz, bucketSamples: length / buckets } };
}

function isWithin({ startSample, endSample }: Stretch, rateHz: number): (seconds: number) => boolean {
  return (seconds) => seconds * rateHz >= startSample && seconds * rateHz < endSample;
}

function labelsIn({ annotations }: Recording, stretch: Stretch, rateHz: number): Annotation[] {
  const isDrawn = isWithin(stretch, rateHz);
  return annotations.filter((label) => isDrawn(label.timeSeconds) && isBeat(label));
}

export function drawInputs(experiment: Experiment, buckets: number): InputTraces {
  const signals = signalsOf(experiment);
  const { lead, visible, noiseOrigin } = signals;
  const { drawn, sampling } = frame(signals, buckets);
  const around = widen(drawn, CONTEXT_SECONDS, lead);
  const contexts = [signals.input(around), signals.clean(around)];
  const [input, clean] = contexts.map((samples) => partOf(samples, around, drawn));
  const [seenInput, seenClean] = contexts.map((samples) => partOf(samples, around, visible));
  // Over the margins too, so that zooming in between two beats does not blow the scale up.
  const beats = experiment.span.seconds < 2 * MARGIN.leastSeconds ? clean : seenClean;
  const ecgExtent = beatExtent(beats, lead.rateHz, contexts[1]);
  const inputLevel = levelOf(seenInput, seenClean);
  const common = {
    unit: lead.unit,
    input: toTrace(input, sampling),
    inputExtent: withRoomFor(shifted(ecgExtent, inputLevel), seenInput, lead.rateHz, contexts[0]),
    inputLevel,
    ecgExtent,
    labels: labelsIn(experiment.recording, drawn, lead.rateHz),
  };
  if (signals.hasReference) {
    return {
      ...common,
      reference: { clean: toTrace(clean, sampling), snrDb: snrDb(seenClean, seenInput), noiseOrigin },
    };
  }
  return { ...common, quality: { ...assessQuality(seenInput, lead.rateHz), sampleCount: seenInput.length } };
}

async function drawOutputs(
  experiment: Experiment,
  config: MethodConfig,
  buckets: number,
  signal: AbortSignal,
  onProgress?: OnProgress,
): Promise<OutputTraces> {
  const signals = signalsOf(experiment);
  const { rateHz } = signals.lead;
  const { drawn, sampling } = frame(signals, buckets);
  const block = await denoiseStretch(experiment, config, drawn, signal, onProgress);
  const { samples, doubt, elapsedMs, backend } = block;
  const input = signals.input(drawn);
  const { samples: shown, errorBand } = withFilteredOriginal(block, input, rateHz);
  const seen = (values: Float32Array): Float32Array => partOf(values, drawn, signals.visible);
  const beatsOf = (values: Float32Array): number[] =>
    detectBeats(values, rateHz).map((seconds) => seconds + drawn.startSample / rateHz);
  const isVisible = isWithin(signals.visible, rateHz);

  const clean = signals.clean(drawn);
  const removed = subtract(input, shown);
  const found = beatsOf(samples);
  const outputs: OutputTraces = {
    denoised: toTrace(shown, sampling),
    denoisedLevel: levelOf(seen(samples), seen(clean)),
    residual: toTrace(signals.hasReference ? subtract(samples, clean) : removed, sampling),
    residualLevel: signals.hasReference ? 0 : median(seen(removed)),
    band: errorBand && toBand(subtract(samples, errorBand), addScaled(samples, errorBand, 1), sampling),
    doubt,
    heartRateBpm: pulseBpm(found, doubt, signals.visible, rateHz, gapsIn(block, rateHz)),
    elapsedMs,
    backend,
  };
  if (!signals.hasReference) return outputs;

  const { recording } = experiment;
  const truth = recording.annotations.some(isBeat)
    ? labelsIn(recording, drawn, rateHz).map(({ timeSeconds }) => timeSeconds)
    : beatsOf(clean);
  const { kept, lost, invented } = matchBeats(truth, found);
  const beats = { kept: kept.filter(isVisible), lost: lost.filter(isVisible), invented: invented.filter(isVisible) };
  return { ...outputs, score: { metrics: allMetrics(seen(clean), seen(samples)), beats } };
}

export async function drawTraces(
  experiment: Experiment,
  config: MethodConfig,
  buckets: number,
  signal: AbortSignal,
  onProgress?: OnProgress,
): Promise<Traces> {
  const outputs = await drawOutputs(experiment, config, buckets, signal, onProgress);
  return { inputs: drawInputs(experiment, buckets), outputs };
}

/** Several leads over the same span, by their positions. */
export async function drawLeads(
  experiment: Experiment,
  config: MethodConfig,
  { leads, buckets }: { leads: number[]; buckets: number },
  signal: AbortSignal,
  onProgress?: OnProgress,
): Promise<LeadTraces[]> {
  const drawn: LeadTraces[] = [];
  for (const lead of leads) {
    signal.throwIfAborted();
    const report = (share: number): void => onProgress?.((drawn.length + share) / leads.length);
    const traces = await drawTraces({ ...experiment, lead }, config, buckets, signal, report);
    drawn.push({ name: experiment.recording.leads[lead].name, ...traces });
  }
  return drawn;
}

export function noiseOriginOf(experiment: Experiment): NoiseOrigin | null {
  return signalsOf(experiment).noiseOrigin;
}
