// The package's API for bundlers and browsers. Node gets cli/api.ts, which is the same but also reads from disk.
import { denoise as denoiseWith, type Denoised, type DenoiseOptions as PathOptions } from './methods/denoise.ts';
import type { Denoiser, Method, ModelSource, Settings } from './methods/method.ts';
import { DEFAULT_METHOD_ID, findMethod, METHODS } from './methods/registry.ts';
import { resolveSettings } from './methods/settings.ts';
import { denoiseNamedLeads } from './methods/together/denoise.ts';
import { appendSamples, closingPulseLength, closingPulseNotes, cutClosingPulse } from './signal/closing-pulse.ts';
import { InputError } from './signal/errors.ts';

export type { ComparedLead, Evidence, LeadEvidence, MeanBeats, Measurement, WaveMarks } from './evidence/evidence.ts';
export { gatherEvidence } from './evidence/gather.ts';
export type { ReadOptions, SourceFile } from './formats/format.ts';
export { readRecording as read } from './formats/read.ts';
export type { Denoised, ModelSource, Settings };
export { InputError };
export { allMetrics as metrics, type Metrics } from './signal/metrics.ts';
export type { Annotation, Implausibility, Lead, Recording } from './signal/recording.ts';

export type MethodInfo = Omit<Method, 'prepare'>;

export const methods: readonly MethodInfo[] = METHODS;

export interface DenoiseOptions extends PathOptions {
  /** An id from `methods`. By default the flagship. */
  method?: string;
  /** Values for the method's parameters; the others keep their defaults. */
  settings?: Settings;
  /** Where a network's weights are: the address of a copy of the package's `dist/models`, or a function that reads them. */
  models?: string | URL | ModelSource;
  /** In a browser, the address of `tfjs-backend-wasm-simd.wasm`, from `@tensorflow/tfjs-backend-wasm/dist`. */
  wasmUrl?: string;
}

function modelSource(models: DenoiseOptions['models']): ModelSource {
  if (typeof models === 'function') return models;
  return async (fileName) => {
    if (models === undefined)
      throw new InputError('A network needs its weights. Say where they are with the `models` option.');
    const url = `${String(models).replace(/\/$/, '')}/${fileName}`;
    const response = await fetch(url);
    if (!response.ok) throw new InputError(`The weights at ${url} could not be loaded (HTTP ${response.status}).`);
    return new Uint8Array(await response.arrayBuffer());
  };
}

let engineStart: Promise<void> | undefined;

async function withDenoiser<Result>(
  options: DenoiseOptions,
  work: (denoiser: Denoiser, pathOptions: PathOptions) => Promise<Result>,
): Promise<Result> {
  const { method: id = DEFAULT_METHOD_ID, settings, models, wasmUrl, ...pathOptions } = options;
  const method = findMethod(id);
  if (wasmUrl && method.family !== 'classical') {
    await (engineStart ??= import('./engine/backend.ts').then(({ startBackend }) => startBackend('wasm', { wasmUrl })));
  }
  const denoiser = await method.prepare(resolveSettings(method, settings), modelSource(models));
  try {
    return await work(denoiser, pathOptions);
  } finally {
    denoiser.dispose?.();
  }
}

function knownRate(rateHz: number | null): number {
  if (rateHz === null) throw new InputError('The sampling rate is not known. Give `read` the `rateHz` option.');
  return rateHz;
}

function toFloats(samples: ArrayLike<number>): Float32Array {
  return samples instanceof Float32Array ? samples : Float32Array.from(samples);
}

/** Denoises one lead. The result has the input's unit, rate and length; NaN marks a missing sample in both. */
export async function denoise(
  samples: ArrayLike<number>,
  rateHz: number | null,
  options: DenoiseOptions = {},
): Promise<Denoised> {
  const knownHz = knownRate(rateHz);
  const whole = toFloats(samples);
  const ecgLength = whole.length - closingPulseLength(whole, knownHz);
  const denoised = await withDenoiser(options, (denoiser, pathOptions) =>
    denoiseWith(denoiser, whole.subarray(0, ecgLength), knownHz, pathOptions),
  );
  return ecgLength < whole.length ? withPulse(denoised, whole.subarray(ecgLength)) : denoised;
}

/** A `Lead` of a recording will do. */
export interface LeadInput {
  samples: ArrayLike<number>;
  rateHz: number | null;
  name?: string;
  /** False leaves it out. */
  isEcg?: boolean;
}

export interface DenoiseLeadsOptions extends DenoiseOptions {
  /** False denoises each lead alone, as every method but the flagship does. */
  together?: boolean;
}

export interface DenoisedLeads {
  /** The ECG leads, in the order given. One without a name is called by its place, as "lead 3". */
  leads: (Denoised & { name: string; rateHz: number })[];
  /** Sentences for the user, such as which leads were not denoised together, and why. */
  notes: string[];
}

/** Denoises the ECG leads of one recording, each with the help of the others. The input is left as it is. */
export async function denoiseLeads(
  leads: readonly LeadInput[],
  { together, ...options }: DenoiseLeadsOptions = {},
): Promise<DenoisedLeads> {
  const ecg = leads.flatMap(({ samples, rateHz, name, isEcg = true }, index) =>
    isEcg
      ? [
          {
            name: name ?? `lead ${index + 1}`,
            isEcg,
            unit: null,
            rateHz: knownRate(rateHz),
            samples: toFloats(samples),
          },
        ]
      : [],
  );
  if (ecg.length === 0) throw new InputError('There is no ECG lead to denoise.');
  const { leads: cut } = cutClosingPulse({ name: '', format: '', leads: ecg, annotations: [], warnings: [] });
  const inputs = ecg.map((lead, index) => ({ ...lead, samples: cut[index].samples }));
  const denoised = await withDenoiser(options, (denoiser, pathOptions) =>
    denoiseNamedLeads(denoiser, inputs, { ...pathOptions, together }),
  );
  return {
    leads: denoised.leads.map((result, index) => ({
      name: ecg[index].name,
      rateHz: ecg[index].rateHz,
      ...withPulse(result, cut[index].closingPulse),
    })),
    notes: [...closingPulseNotes(cut), ...denoised.notes],
  };
}

/** A calibration pulse comes back as it was, so it has no error. */
function withPulse({ samples, errorBand }: Denoised, pulse?: Float32Array): Denoised {
  if (!pulse) return { samples, errorBand };
  return {
    samples: appendSamples(samples, pulse),
    errorBand: errorBand && appendSamples(errorBand, new Float32Array(pulse.length)),
  };
}
