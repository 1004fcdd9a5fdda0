// Twelve leads are views of one heart, so their ECG lies mostly in three or four directions, while noise has directions
// of its own. These filters learn both from the window itself, and so need no lead's name. They take standardised leads.
import { subtract } from '../../../signal/samples.ts';
import { mean, power } from '../../../signal/statistics.ts';
import { runningMean } from '../../classical/algorithms/running-mean.ts';
import { covariance, inverse, leadMatrix, product, type LeadMatrix } from './lead-matrix.ts';

/** Far below any recorder's noise. It keeps every matrix invertible. */
const LEAST_VARIANCE = 1e-7;
/** Means over so many samples, taken twice, cut at about 3 and 12 Hz. */
const BAND_WIDTHS = [37, 9];

const smoothed = (samples: Float32Array, width: number): Float32Array =>
  runningMean(runningMean(samples, width), width);

/** The slow, the middle and the quick part of the leads, which add up to them. */
export function splitIntoBands(leads: Float32Array[]): Float32Array[][] {
  const below = [...BAND_WIDTHS.map((width) => leads.map((lead) => smoothed(lead, width))), leads];
  return below.map((band, index) => (index === 0 ? band : band.map((lead, i) => subtract(lead, below[index - 1][i]))));
}

/** The share of their sum that belongs to the noise: N (S + N)⁻¹. */
export function noiseShare(signal: LeadMatrix, noise: LeadMatrix): LeadMatrix {
  const total = leadMatrix(signal.length, (i, j) => signal[i][j] + noise[i][j] + (i === j ? LEAST_VARIANCE : 0));
  return product(noise, inverse(total));
}

/** Gives each lead by least squares from all the others. `damping` is the share of a lead's power that is not trusted. */
export function weightsOfOthers(products: LeadMatrix, damping: number): LeadMatrix {
  const precision = inverse(
    leadMatrix(products.length, (i, j) => (i === j ? products[i][i] * (1 + damping) + LEAST_VARIANCE : products[i][j])),
  );
  return leadMatrix(products.length, (i, j) => (i === j ? 0 : -precision[i][j] / precision[i][i]));
}

/** The error is weighed anew this often. */
const KNOT_SAMPLES = 24;
/** A band that holds 90% of a normal error is this many deviations wide. */
const BAND_DEVIATIONS = 1.645;
/** The leads' errors are less alike than the noise that caused them. */
const ERROR_LIKENESS = 0.7;
const QRS_SAMPLES = 23;

/** How far each sample is in a QRS, and how far in the rest of the beat. The two add up to 1. */
function sharesOfBeat(estimates: Float32Array[]): Float32Array[] {
  const energy = new Float32Array(estimates[0].length);
  for (const lead of estimates) {
    const quick = subtract(lead, smoothed(lead, QRS_SAMPLES));
    const weight = 1 / (power(lead, mean(lead)) + LEAST_VARIANCE);
    for (let i = 0; i < energy.length; i++) energy[i] += weight * quick[i] * quick[i];
  }
  const inQrs = runningMean(energy, QRS_SAMPLES);
  const usual = mean(inQrs) + LEAST_VARIANCE;
  const elsewhere = new Float32Array(inQrs.length);
  for (let i = 0; i < inQrs.length; i++) {
    inQrs[i] = Math.max(0, inQrs[i]) / (inQrs[i] + usual);
    elsewhere[i] = 1 - inQrs[i];
  }
  return [inQrs, elsewhere];
}

/** The leads about their level in the part of the beat that `shares` picks, and their covariance there. */
function partOfBeat(leads: Float32Array[], shares: Float32Array): { levelled: Float32Array[]; spread: LeadMatrix } {
  const meanShare = mean(shares) + LEAST_VARIANCE;
  const levelled = leads.map((lead) => {
    let level = 0;
    for (let i = 0; i < lead.length; i++) level += lead[i] * shares[i];
    level /= lead.length * meanShare;
    const result = lead.slice();
    for (let i = 0; i < lead.length; i++) result[i] -= level;
    return result;
  });
  // Every second sample is enough.
  const weighted = levelled.map((lead) => {
    const result = new Float32Array(lead.length / 2);
    for (let i = 0; i < result.length; i++) result[i] = lead[2 * i] * Math.sqrt(shares[2 * i] / meanShare);
    return result;
  });
  return { levelled, spread: covariance(weighted) };
}

/**
 * Moves the estimates towards what the other leads allow, each as far as its error band says that it may be wrong. A
 * QRS and the slow waves point in different directions, so each has a covariance of its own.
 */
export function reconcile(estimates: Float32Array[], errorBands: Float32Array[], noise: LeadMatrix): Float32Array[] {
  const [count, { length }] = [estimates.length, estimates[0]];
  const likeness = leadMatrix(count, (i, j) =>
    i === j ? 1 : (ERROR_LIKENESS * noise[i][j]) / (Math.sqrt(noise[i][i] * noise[j][j]) + LEAST_VARIANCE),
  );
  const parts = sharesOfBeat(estimates).map((shares) => ({
    shares,
    ...partOfBeat(estimates, shares),
  }));
  const reconciled = estimates.map((lead) => lead.slice());
  const weights = new Float32Array(length);

  for (let knot = 0; knot < length + KNOT_SAMPLES - 1; knot += KNOT_SAMPLES) {
    const [start, end] = [Math.max(0, knot - KNOT_SAMPLES + 1), Math.min(length, knot + KNOT_SAMPLES)];
    const deviations = errorBands.map((band) => {
      let sum = 0;
      for (let i = start; i < end; i++) sum += band[i] * band[i];
      return Math.sqrt(sum / (end - start)) / BAND_DEVIATIONS;
    });
    const error = leadMatrix(count, (i, j) => likeness[i][j] * deviations[i] * deviations[j]);
    for (const { shares, levelled, spread } of parts) {
      const gains = noiseShare(spread, error);
      for (let i = start; i < end; i++) weights[i] = shares[i] * (1 - Math.abs(i - knot) / KNOT_SAMPLES);
      for (let lead = 0; lead < count; lead++) {
        const target = reconciled[lead];
        for (let other = 0; other < count; other += 2) {
          const [a, b] = [levelled[other], levelled[other + 1] ?? levelled[other]];
          const [ofA, ofB] = [gains[lead][other], gains[lead][other + 1] ?? 0];
          for (let i = start; i < end; i++) target[i] -= weights[i] * (ofA * a[i] + ofB * b[i]);
        }
      }
    }
  }
  return reconciled;
}
