import type { Denoiser } from '../method.ts';

/** A denoiser that applies a function to each window. */
export function mapping(
  transform: (window: Float32Array, rateHz: number) => Float32Array,
  overrides: Partial<Denoiser> = {},
): Denoiser {
  return {
    windowSeconds: 10,
    overlap: 0.25,
    batchSize: 3,
    run: async (windows, rateHz) => windows.map((window) => ({ samples: transform(window, rateHz) })),
    ...overrides,
  };
}

/** Squashes each sample, which no sum survives. It lists how many leads each joint run had, and marks them by `shift`. */
export function squashing(shift = 0) {
  const runs: number[] = [];
  const squash = (window: Float32Array, by: number) => ({
    samples: window.map((value) => Math.tanh(value) + by),
    errorBand: window.map(() => 0.01),
  });
  const denoiser = mapping((window) => window, {
    run: async (windows) => windows.map((window) => squash(window, 0)),
    async runTogether(groups) {
      runs.push(...groups.map(({ length }) => length));
      return groups.map((leads) => leads.map((lead) => squash(lead, shift)));
    },
  });
  return { denoiser, runs };
}
