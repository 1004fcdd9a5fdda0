// How far an estimate is from its reference. A sample that is missing from either is skipped in both.
// No mean is removed here: centre both first where an offset should not count.
import { subtract } from './samples.ts';
import { extent, mean, power } from './statistics.ts';

export interface Metrics {
  snrDb: number;
  mse: number;
  rmse: number;
  prdPercent: number;
  meanAbsoluteError: number;
  maxAbsoluteError: number;
  correlation: number;
}

/** `samples`, with the gaps of `other` too. */
function withGapsOf(samples: Float32Array, other: Float32Array): Float32Array {
  return other.includes(NaN) ? samples.map((value, i) => (Number.isNaN(other[i]) ? NaN : value)) : samples;
}

export function mse(reference: Float32Array, estimate: Float32Array): number {
  return power(subtract(estimate, reference));
}

export function rmse(reference: Float32Array, estimate: Float32Array): number {
  return Math.sqrt(mse(reference, estimate));
}

/** Infinite for a perfect estimate. */
export function snrDb(reference: Float32Array, estimate: Float32Array): number {
  return 10 * Math.log10(power(withGapsOf(reference, estimate)) / mse(reference, estimate));
}

/** SNR out minus SNR in. NaN where either is unknown, or there was no noise to remove. */
export function snrGainDb(inDb = NaN, outDb = NaN): number {
  return inDb === Infinity ? NaN : outDb - inDb;
}

/** The percentage root-mean-square difference: the error's size against the reference's. */
export function prdPercent(reference: Float32Array, estimate: Float32Array): number {
  return 100 * 10 ** (-snrDb(reference, estimate) / 20);
}

export function meanAbsoluteError(reference: Float32Array, estimate: Float32Array): number {
  return mean(subtract(estimate, reference).map(Math.abs));
}

export function maxAbsoluteError(reference: Float32Array, estimate: Float32Array): number {
  const { min, max } = extent(subtract(estimate, reference));
  return Math.max(Math.abs(min), Math.abs(max));
}

/** Pearson's coefficient. NaN if either signal is flat. */
export function correlation(reference: Float32Array, estimate: Float32Array): number {
  const x = withGapsOf(reference, estimate);
  const y = withGapsOf(estimate, reference);
  const meanX = mean(x);
  const meanY = mean(y);
  const products = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) products[i] = (x[i] - meanX) * (y[i] - meanY);
  return mean(products) / Math.sqrt(power(x, meanX) * power(y, meanY));
}

export function allMetrics(reference: Float32Array, estimate: Float32Array): Metrics {
  return {
    snrDb: snrDb(reference, estimate),
    mse: mse(reference, estimate),
    rmse: rmse(reference, estimate),
    prdPercent: prdPercent(reference, estimate),
    meanAbsoluteError: meanAbsoluteError(reference, estimate),
    maxAbsoluteError: maxAbsoluteError(reference, estimate),
    correlation: correlation(reference, estimate),
  };
}
