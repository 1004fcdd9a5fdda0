// The package's API under Node: that of index.ts, with paths for files and the shipped weights found by themselves.
import * as portable from '../index.ts';
import { readFromDisk } from './inputs.ts';
import { diskModels } from './models.ts';

export * from '../index.ts';

/** Reads one recording: from a path, with the companion files beside it, or from files already in memory. */
export function read(
  source: string | readonly portable.SourceFile[],
  options?: portable.ReadOptions,
): Promise<portable.Recording> {
  return typeof source === 'string' ? readFromDisk(source, options) : portable.read(source, options);
}

export const denoise: typeof portable.denoise = (samples, rateHz, options) =>
  portable.denoise(samples, rateHz, { ...options, models: options?.models ?? diskModels });

export const denoiseLeads: typeof portable.denoiseLeads = (leads, options) =>
  portable.denoiseLeads(leads, { ...options, models: options?.models ?? diskModels });
