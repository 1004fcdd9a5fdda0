// A piece of a lead, denoised and judged apart from the rest. The page and the command line both work in these.
import { denoiseSpanTogether, type Denoised, type LeadNames, type SpanOptions } from '../methods/denoise.ts';
import { findDoubt, type Doubt } from '../methods/doubt.ts';
import type { Denoiser } from '../methods/method.ts';
import type { Span } from '../methods/spans.ts';
import type { Stretch } from '../signal/samples.ts';
import { doubtBetween } from './doubt.ts';
import type { Backend } from './setup.ts';

/** Doubt is judged against the beats nearby, so a block needs this much of its neighbours. */
export const DOUBT_CONTEXT_SECONDS = 3;

/** A span of a lead, denoised at full strength. */
export interface DenoisedBlock extends Denoised {
  startSample: number;
  /** In seconds from the start of the lead. */
  doubt: Doubt[];
  /** This lead's share, where several were denoised together. */
  elapsedMs: number;
  /** Where a network ran. A classical method is plain JavaScript. */
  backend?: Backend;
}

/** The samples of `span.input`, for one lead or for each of those that are denoised together. */
export interface BlockInput extends LeadNames {
  leads: Float32Array[];
}

/** What a worker does with each span. It gives a block for each lead. */
export async function runBlock(
  denoiser: Denoiser,
  span: Span,
  { leads, names }: BlockInput,
  options?: SpanOptions,
): Promise<DenoisedBlock[]> {
  const startMs = performance.now();
  const results = await denoiseSpanTogether(denoiser, span, leads, { ...options, names });
  const elapsedMs = (performance.now() - startMs) / leads.length;
  const { startSample, endSample, lead } = span;
  const offsetSeconds = startSample / lead.rateHz;
  return results.map((denoised, index) => {
    const noisy = leads[index].subarray(startSample - span.input.startSample, endSample - span.input.startSample);
    const doubt = findDoubt(noisy, denoised, lead.rateHz).map(({ kind, startSeconds, endSeconds }) => ({
      kind,
      startSeconds: startSeconds + offsetSeconds,
      endSeconds: endSeconds + offsetSeconds,
    }));
    return { ...denoised, startSample, doubt, elapsedMs };
  });
}

export function cropBlock(block: DenoisedBlock, { startSample, endSample }: Stretch, rateHz: number): DenoisedBlock {
  const [start, end] = [startSample - block.startSample, endSample - block.startSample];
  return {
    ...block,
    startSample,
    samples: block.samples.subarray(start, end),
    errorBand: block.errorBand?.subarray(start, end),
    doubt: doubtBetween(block.doubt, startSample / rateHz, endSample / rateHz),
  };
}
