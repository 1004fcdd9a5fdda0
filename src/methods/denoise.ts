// The one path that takes any method over a lead, or over several at once: overlapping windows, cross-faded.
import { InputError } from '../signal/errors.ts';
import { driftFilter, filterZeroPhase, removeDrift } from '../signal/filters.ts';
import { addScaled, bridgeGaps, type Stretch, subtract } from '../signal/samples.ts';
import type { DenoisedWindow, Denoiser } from './method.ts';
import { runWindows } from './run-windows.ts';
import { type Span, splitIntoSpans, type WindowGrid, windowGrid, windowStarts, withBaselineMargin } from './spans.ts';
import { runLeads } from './together/run-leads.ts';

export interface SpanOptions {
  /** From 0, which leaves the signal untouched, to 1, the default. The error band is always that of full strength. */
  strength?: number;
  /** Called with the share that is done, up to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

export interface DenoiseOptions extends SpanOptions {
  /** Puts back what the method removed below 0.5 Hz. */
  keepBaseline?: boolean;
}

export interface LeadNames {
  /** One for each lead. Where some leads are sums of others, those named I and II are the ones denoised. */
  names?: string[];
}

/** At the input's rate and length, and NaN exactly where the input was missing. */
export type Denoised = DenoisedWindow;

const MIRRORED_SECONDS = 4;
/** Each pass over leads together runs a window once, where a lead alone runs it in both polarities. */
const LEAD_BATCH_FACTOR = 2;
const YIELD_AFTER_MS = 50;
let lastYieldMs = 0;

/** Awaiting a method never reaches the event loop by itself, so a request to cancel would not be heard. */
async function yieldNowAndThen(): Promise<void> {
  if (performance.now() - lastYieldMs < YIELD_AFTER_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  lastYieldMs = performance.now();
}

/** A window's weight: it fades in and out over the overlap, and never quite reaches zero. */
function crossFade({ windowSamples, hopSamples }: WindowGrid): Float64Array {
  const weights = new Float64Array(windowSamples).fill(1);
  const fadeSamples = windowSamples - hopSamples;
  for (let i = 0; i < fadeSamples; i++) {
    weights[i] = weights[windowSamples - 1 - i] = Math.sin((Math.PI * (i + 0.5)) / (2 * fadeSamples)) ** 2;
  }
  return weights;
}

/** The weighted mean of overlapping windows of one lead. */
class Blend {
  private readonly input: Float32Array;
  private readonly fade: Float64Array;
  private readonly weights: Float64Array;
  private readonly sums: Float64Array;
  private bandSums?: Float64Array;

  constructor(input: Float32Array, fade: Float64Array) {
    this.input = input;
    this.fade = fade;
    this.weights = new Float64Array(input.length);
    this.sums = new Float64Array(input.length);
  }

  add(start: number, { samples, errorBand }: DenoisedWindow): void {
    const { fade, weights, sums } = this;
    for (let i = 0; i < fade.length; i++) {
      weights[start + i] += fade[i];
      sums[start + i] += fade[i] * samples[i];
    }
    if (!errorBand) return;
    const bandSums = (this.bandSums ??= new Float64Array(sums.length));
    for (let i = 0; i < fade.length; i++) bandSums[start + i] += fade[i] * errorBand[i];
  }

  result(): Denoised {
    const { input, weights, sums, bandSums } = this;
    const average = (totals: Float64Array): Float32Array => {
      const result = new Float32Array(input.length);
      for (let i = 0; i < result.length; i++) result[i] = Number.isFinite(input[i]) ? totals[i] / weights[i] : NaN;
      return result;
    };
    return { samples: average(sums), errorBand: bandSums && average(bandSums) };
  }
}

/** Each lead's windows of the span, blended and laid out like its input. */
async function blendWindows(
  denoiser: Denoiser,
  span: Span,
  inputs: Float32Array[],
  { names, onProgress, signal }: SpanOptions & LeadNames,
): Promise<Denoised[]> {
  const { lead } = span;
  const grid = windowGrid(denoiser, lead);
  const windowsAt = (start: number): Float32Array[] =>
    inputs.map((input) => input.subarray(start, start + grid.windowSamples));
  const starts = windowStarts(grid, lead.sampleCount, withBaselineMargin(span, lead))
    .map((start) => start - span.input.startSample)
    .filter((start) => windowsAt(start).some((window) => window.some(Number.isFinite)));

  const fade = crossFade(grid);
  const blends = inputs.map((input) => new Blend(input, fade));
  const isAlone = inputs.length === 1;
  const batchSize = isAlone
    ? denoiser.batchSize
    : Math.max(1, Math.floor((LEAD_BATCH_FACTOR * denoiser.batchSize) / inputs.length));
  for (let done = 0; done < starts.length; done += batchSize) {
    await yieldNowAndThen();
    signal?.throwIfAborted();
    const batch = starts.slice(done, done + batchSize);
    if (isAlone) {
      const outputs = await runWindows(denoiser, batch.flatMap(windowsAt), lead.rateHz);
      for (const [index, output] of outputs.entries()) blends[0].add(batch[index], output);
    } else {
      const outputs = await runLeads(denoiser, batch.map(windowsAt), lead.rateHz, names);
      for (const [index, leads] of outputs.entries())
        for (const [position, output] of leads.entries()) if (output) blends[position].add(batch[index], output);
    }
    onProgress?.((done + batch.length) / starts.length);
  }
  signal?.throwIfAborted();
  return blends.map((blend) => blend.result());
}

function checkStrength(strength: number): void {
  if (!(strength >= 0 && strength <= 1)) throw new InputError(`The strength must be from 0 to 1, not ${strength}.`);
}

/** Moves from the original (0) to the denoised trace (1). Cheap, so a slider need not run the method again. */
export function applyStrength(original: Float32Array, denoised: Float32Array, strength: number): Float32Array {
  checkStrength(strength);
  return strength === 1 ? denoised : addScaled(original, subtract(denoised, original), strength);
}

/** `removeDrift` guesses how a lead went on past its ends, and the guess for a sum is not the sum of the guesses. */
function removeDriftLinearly(samples: Float32Array, rateHz: number): Float32Array {
  return filterZeroPhase(driftFilter(rateHz), samples, MIRRORED_SECONDS * rateHz);
}

/**
 * Denoises one span of some leads of one heart. Each input holds a lead's samples over `span.input`, and each result
 * those over the span itself. Several leads need a denoiser that has `runTogether`.
 */
export async function denoiseSpanTogether(
  denoiser: Denoiser,
  span: Span,
  inputs: Float32Array[],
  options: SpanOptions & LeadNames = {},
): Promise<Denoised[]> {
  const { lead } = span;
  const origin = span.input.startSample;
  if (inputs.some((input) => input.length !== span.input.endSample - origin))
    throw new RangeError('The samples are not the input of this span.');
  const { strength = 1 } = options;
  checkStrength(strength);
  const blended = await blendWindows(denoiser, span, inputs, options);

  const part = (values: Float32Array, { startSample, endSample }: Stretch): Float32Array =>
    values.subarray(startSample - origin, endSample - origin);
  const withoutDrift = inputs.length === 1 ? removeDrift : removeDriftLinearly;
  return blended.map(({ samples, errorBand }, index) => {
    if (lead.keepBaseline) {
      const margin = withBaselineMargin(span, lead);
      const denoised = part(samples, margin);
      const removed = subtract(part(inputs[index], margin), denoised);
      denoised.set(addScaled(denoised, subtract(removed, withoutDrift(bridgeGaps(removed), lead.rateHz)), 1));
    }
    return {
      samples: applyStrength(part(inputs[index], span), part(samples, span).slice(), strength),
      errorBand: errorBand && part(errorBand, span).slice(),
    };
  });
}

/** The same for one lead. */
export async function denoiseSpan(
  denoiser: Denoiser,
  span: Span,
  input: Float32Array,
  options?: SpanOptions,
): Promise<Denoised> {
  return (await denoiseSpanTogether(denoiser, span, [input], options))[0];
}

/** Copies a span's result into the whole lead's. */
export function placeSpan(whole: Denoised, span: Span, { samples, errorBand }: Denoised): void {
  whole.samples.set(samples, span.startSample);
  if (!errorBand) return;
  whole.errorBand ??= new Float32Array(whole.samples.length).fill(NaN);
  whole.errorBand.set(errorBand, span.startSample);
}

/** Leads of one heart and one length. It works span by span, so it needs little memory beyond its result. */
export async function denoiseGroup(
  denoiser: Denoiser,
  leads: Float32Array[],
  rateHz: number,
  { keepBaseline, onProgress, ...options }: DenoiseOptions & LeadNames = {},
): Promise<Denoised[]> {
  const sampleCount = leads[0].length;
  const wholes: Denoised[] = leads.map(() => ({ samples: new Float32Array(sampleCount) }));
  for (const span of splitIntoSpans(denoiser, { sampleCount, rateHz, keepBaseline, leadCount: leads.length })) {
    const { startSample, endSample, input } = span;
    const inputs = leads.map((samples) => samples.subarray(input.startSample, input.endSample));
    const results = await denoiseSpanTogether(denoiser, span, inputs, {
      ...options,
      onProgress: (share) => onProgress?.((startSample + share * (endSample - startSample)) / sampleCount),
    });
    for (const [index, result] of results.entries()) placeSpan(wholes[index], span, result);
  }
  onProgress?.(1);
  return wholes;
}

export async function denoise(
  denoiser: Denoiser,
  samples: Float32Array,
  rateHz: number,
  options?: DenoiseOptions,
): Promise<Denoised> {
  return (await denoiseGroup(denoiser, [samples], rateHz, options))[0];
}
