// Where a method's windows fall on a lead, and how a long lead splits into spans that can be denoised apart.
// Every span uses the whole lead's windows, so the spans join into the same samples as one pass would give.
import { InputError } from '../signal/errors.ts';
import type { Stretch } from '../signal/samples.ts';
import type { Denoiser } from './method.ts';

/** The plain numbers of a denoiser that planning needs, so a thread that has not loaded the method can plan. */
export type Windowing = Pick<Denoiser, 'windowSeconds' | 'overlap'>;

export interface SpanContext {
  /** Of the whole lead. */
  sampleCount: number;
  rateHz: number;
  /** Puts back what the method removed below 0.5 Hz. */
  keepBaseline?: boolean;
  /** How many leads a span holds, where that is more than one. */
  leadCount?: number;
}

/** A stretch of output, as plain data that can be sent to a worker. */
export interface Span extends Stretch {
  lead: SpanContext;
  /** The part of the lead that denoising this span reads. */
  input: Stretch;
}

export interface WindowGrid {
  windowSamples: number;
  hopSamples: number;
}

/** After this long, the baseline filter's memory of a sample is below float32 rounding. */
const BASELINE_SETTLING_SECONDS = 10;

/** Big enough that the windows which two spans share cost little, small enough to keep memory low. */
const DEFAULT_SPAN = { samples: 2 ** 18, windows: 32 };

/** In samples at the lead's own rate. A lead shorter than a window is one window. */
export function windowGrid({ windowSeconds, overlap }: Windowing, { sampleCount, rateHz }: SpanContext): WindowGrid {
  if (!(rateHz > 0 && Number.isFinite(rateHz))) {
    throw new InputError(`The sampling rate must be a positive number of Hz, not ${rateHz}.`);
  }
  const windowSamples = Math.max(1, Math.min(sampleCount, Math.round(windowSeconds * rateHz)));
  return { windowSamples, hopSamples: windowSamples - Math.floor(overlap * windowSamples) };
}

/** The first sample of each window that touches the stretch. The lead's last window is moved back to end with it. */
export function windowStarts(grid: WindowGrid, sampleCount: number, { startSample, endSample }: Stretch): number[] {
  const { windowSamples, hopSamples } = grid;
  const lastStart = sampleCount - windowSamples;
  const first = Math.max(0, Math.floor((startSample - windowSamples) / hopSamples) + 1) * hopSamples;
  const starts = [];
  for (let start = first; start < Math.min(endSample, lastStart); start += hopSamples) starts.push(start);
  if (lastStart < endSample) starts.push(lastStart);
  return starts;
}

/** The stretch, and as much around it as keeping the baseline needs. */
export function withBaselineMargin({ startSample, endSample }: Stretch, lead: SpanContext): Stretch {
  const margin = lead.keepBaseline ? Math.ceil(BASELINE_SETTLING_SECONDS * lead.rateHz) : 0;
  return { startSample: Math.max(0, startSample - margin), endSample: Math.min(lead.sampleCount, endSample + margin) };
}

/** The span for any stretch of the lead, such as the visible one. */
export function planSpan(windowing: Windowing, lead: SpanContext, { startSample, endSample }: Stretch): Span {
  if (!(startSample >= 0 && startSample < endSample && endSample <= lead.sampleCount)) {
    throw new RangeError(`Samples ${startSample} to ${endSample} are not a stretch of a lead of ${lead.sampleCount}.`);
  }
  const grid = windowGrid(windowing, lead);
  const starts = windowStarts(grid, lead.sampleCount, withBaselineMargin({ startSample, endSample }, lead));
  const input = { startSample: starts[0], endSample: starts[starts.length - 1] + grid.windowSamples };
  return { startSample, endSample, lead, input };
}

/** Spans that cover the lead in order. `spanSeconds` is rounded to a whole number of steps between windows. */
export function splitIntoSpans(windowing: Windowing, lead: SpanContext, spanSeconds?: number): Span[] {
  const { hopSamples } = windowGrid(windowing, lead);
  const wanted = spanSeconds
    ? spanSeconds * lead.rateHz
    : Math.max(DEFAULT_SPAN.samples / (lead.leadCount ?? 1), DEFAULT_SPAN.windows * hopSamples);
  const spanSamples = Math.max(1, Math.round(wanted / hopSamples)) * hopSamples;
  const spans = [];
  for (let startSample = 0; startSample < lead.sampleCount; startSample += spanSamples) {
    const endSample = Math.min(lead.sampleCount, startSample + spanSamples);
    spans.push(planSpan(windowing, lead, { startSample, endSample }));
  }
  return spans;
}
