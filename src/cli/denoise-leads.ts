// Denoises the ECG leads of one recording over their own samples, so that a day of many leads is held only once.
import { cropBlock, DOUBT_CONTEXT_SECONDS } from '../experiment/block.ts';
import { joinDoubt } from '../experiment/doubt.ts';
import { applyStrength } from '../methods/denoise.ts';
import type { Doubt } from '../methods/doubt.ts';
import { planSpan, splitIntoSpans } from '../methods/spans.ts';
import { planApart, planLeads } from '../methods/together/plan.ts';
import { InputError } from '../signal/errors.ts';
import type { OnProgress } from '../signal/progress.ts';
import type { Lead, Recording } from '../signal/recording.ts';
import { doubtSignals } from './doubt-signals.ts';
import type { ReadFlags } from './options.ts';
import { implausibilityWarnings, openQuestions, refuseImpossibleRate } from './questions.ts';
import type { SpanPool } from './span-pool.ts';

export interface LeadFlags extends ReadFlags {
  strength: number;
  keepBaseline?: boolean;
  doubt?: boolean;
  together: boolean;
}

/** A piece of one lead, before and after. Each lead's come in order of time. */
export interface DenoisedSpan {
  /** A position among the ECG leads. */
  lead: number;
  startSample: number;
  /** Overwritten once the call is over. */
  input: Float32Array;
  /** At the chosen strength. */
  denoised: Float32Array;
  errorBand?: Float32Array;
  /** Judged at full strength, as in the page, and in seconds from the start of the lead. */
  doubt: Doubt[];
}

type RatedLead = Lead & { rateHz: number };

const hasRate = (lead: Lead): lead is RatedLead => lead.rateHz !== null;

/** `group` holds positions in `ecg`, of leads that share a rate and a length. */
async function overwriteGroup(
  ecg: RatedLead[],
  group: number[],
  pool: SpanPool,
  { strength, keepBaseline }: LeadFlags,
  onProgress: OnProgress,
  onSpan: (span: DenoisedSpan) => void,
): Promise<void> {
  const leads = group.map((position) => ecg[position]);
  const { rateHz, samples } = leads[0];
  const context = { sampleCount: samples.length, rateHz, keepBaseline, leadCount: leads.length };
  const stretches = splitIntoSpans(pool.denoiser, context);
  const margin = Math.round(DOUBT_CONTEXT_SECONDS * rateHz);
  const spans = stretches.map(({ startSample, endSample }) =>
    planSpan(pool.denoiser, context, {
      startSample: Math.max(0, startSample - margin),
      endSample: Math.min(samples.length, endSample + margin),
    }),
  );

  const unwritten: DenoisedSpan[] = [];
  let done = 0;
  for await (const blocks of pool.run(spans, leads, onProgress)) {
    const stretch = stretches[done++];
    for (const [index, block] of blocks.entries()) {
      const { startSample, errorBand, doubt, samples: full } = cropBlock(block, stretch, rateHz);
      const input = leads[index].samples.subarray(startSample, stretch.endSample);
      const denoised = applyStrength(input, full, strength);
      const span = { lead: group[index], startSample, input, denoised, errorBand, doubt };
      onSpan(span);
      unwritten.push(span);
    }
    // A span reads a little before its start, so what it needs of the original has to wait.
    const neededFrom = spans[done]?.input.startSample ?? Infinity;
    while (unwritten.length > 0 && unwritten[0].startSample + unwritten[0].input.length <= neededFrom) {
      const [{ input, denoised }] = unwritten.splice(0, 1);
      input.set(denoised);
    }
  }
}

/** Leaves the recording with its denoised ECG leads alone, and any notes among its warnings. Gives each lead's doubt. */
export async function denoiseLeads(
  recording: Recording,
  pool: SpanPool,
  flags: LeadFlags,
  onProgress: OnProgress,
  onSpan?: (span: DenoisedSpan) => void,
): Promise<Doubt[][]> {
  const questions = openQuestions(recording);
  const ecg = recording.leads.filter(({ isEcg }) => isEcg);
  if (ecg.length === 0) throw new InputError(questions.leads);
  refuseImpossibleRate(recording, flags);
  if (!ecg.every(hasRate)) throw new InputError(questions.rate);
  const { groups, notes } = flags.together && pool.denoiser.runTogether ? planLeads(ecg) : planApart(ecg);
  recording.warnings.push(...Object.values(questions), ...implausibilityWarnings(recording), ...notes);

  const found = ecg.map((): Doubt[] => []);
  const bands: Float32Array[] = [];
  function keep(span: DenoisedSpan): void {
    const { lead, startSample, errorBand, doubt } = span;
    found[lead].push(...doubt);
    if (flags.doubt && errorBand)
      (bands[lead] ??= new Float32Array(ecg[lead].samples.length).fill(NaN)).set(errorBand, startSample);
    onSpan?.(span);
  }
  let doneCount = 0;
  for (const group of groups) {
    const report = (share: number): void => onProgress((doneCount + share * group.length) / ecg.length);
    await overwriteGroup(ecg, group, pool, flags, report, keep);
    doneCount += group.length;
  }

  const doubtByLead = found.map(joinDoubt);
  const extras = ecg.flatMap((lead, index) =>
    bands[index] ? doubtSignals(lead, bands[index], doubtByLead[index]) : [],
  );
  if (flags.doubt && extras.length === 0)
    recording.warnings.push('This method does not predict its error, so --doubt added nothing.');
  recording.leads = [...ecg, ...extras];
  return doubtByLead;
}
