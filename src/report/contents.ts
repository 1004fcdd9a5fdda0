// What a report is made from. Its size does not grow with the recording, but for a few numbers a second of overview.
import type { Evidence } from '../evidence/evidence.ts';
import { doubtBetween, joinDoubt } from '../experiment/doubt.ts';
import { endOf, type TimeSpan } from '../experiment/setup.ts';
import type { Doubt } from '../methods/doubt.ts';
import { closingPulseNotes } from '../signal/closing-pulse.ts';
import type { Recording } from '../signal/recording.ts';
import type { EcgLead } from '../sources/recordings.ts';
import type { ReportPlan } from './plan.ts';

/** A stretch of one lead, before and after. */
export interface ComparedSamples {
  startSample: number;
  input: Float32Array;
  denoised: Float32Array;
  /** In seconds from the start of the lead. */
  doubt: Doubt[];
}

export interface LeadPart extends ComparedSamples {
  lead: EcgLead;
  /** Where noise was added: the trace without it. */
  clean?: Float32Array;
}

/** One lead from its start to its end, in bins of equal length. */
export interface LeadNoise {
  lead: EcgLead;
  binSeconds: number;
  /** The root mean square of what the method removed, drift aside. NaN where nothing was recorded. */
  removedRms: Float32Array;
  /** The share of each bin that is doubtful, or holds no ECG. */
  doubtShares: Record<Doubt['kind'], Float32Array>;
}

export interface NoiseOverTime {
  leads: LeadNoise[];
  /** The worst first. */
  worst: LeadPart[];
}

export interface ReportContents {
  title: string;
  /** The method and its settings. */
  method: string;
  plan: ReportPlan;
  /** Each of the plan's leads, over its span. */
  shown: LeadPart[];
  /** Whether the method can tell where its result is doubtful. */
  marksDoubt: boolean;
  noise?: NoiseOverTime;
  evidence: Evidence[];
  /** Sentences about the recording, and how it was denoised. */
  notes: string[];
}

export function spanOf({ lead, startSample, input }: LeadPart): TimeSpan {
  return { startSeconds: startSample / lead.rateHz, seconds: input.length / lead.rateHz };
}

/** As much of the span as the lead has, all missing until `fillPart` gives it samples. */
export function emptyPart(lead: EcgLead, span: TimeSpan): LeadPart {
  const [startSample, endSample] = [span.startSeconds, endOf(span)].map((seconds) =>
    Math.min(lead.samples.length, Math.round(seconds * lead.rateHz)),
  );
  const input = new Float32Array(endSample - startSample).fill(NaN);
  return { lead, startSample, input, denoised: input.slice(), doubt: [] };
}

/** Copies whatever of the block lies in the part. Blocks must come in order. */
export function fillPart(part: LeadPart, block: ComparedSamples): void {
  const from = Math.max(part.startSample, block.startSample);
  const to = Math.min(part.startSample + part.input.length, block.startSample + block.input.length);
  if (to <= from) return;
  for (const side of ['input', 'denoised'] as const)
    part[side].set(block[side].subarray(from - block.startSample, to - block.startSample), from - part.startSample);
  const { rateHz } = part.lead;
  part.doubt = joinDoubt([...part.doubt, ...doubtBetween(block.doubt, from / rateHz, to / rateHz)]);
}

/** A reader's warnings are left out: they may quote a file's name, which is often a patient's. */
export function recordingNotes({ leads, implausibilities = [] }: Recording): string[] {
  return [...implausibilities.map(({ cause }) => cause), ...closingPulseNotes(leads)];
}
