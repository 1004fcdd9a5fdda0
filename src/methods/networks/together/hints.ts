// What the second pass is told of the other leads: the same few traces, however many leads there are and in any order.
import type { SideInputs } from '../../../engine/graph/graph.ts';
import { addScaled, scaled, subtract } from '../../../signal/samples.ts';
import { mean, power } from '../../../signal/statistics.ts';
import { runningMean } from '../../classical/algorithms/running-mean.ts';
import type { DenoisedWindow } from '../../method.ts';
import { covariance, mixLeads, product, silentLeads } from './lead-matrix.ts';
import { noiseShare, reconcile, splitIntoBands, weightsOfOthers } from './spatial-filters.ts';

const DAMPING = { ecg: 0.002, noise: 0.01 };
/** The candidates differ from the first estimate by little, and a network learns best from inputs near 1. */
const DIFFERENCE_GAIN = 4;
/** The slower a band, the fewer of its samples tell its covariance. */
const COVARIANCE_STEPS = [8, 3, 1];
const SMALLEST_ERROR = 0.003;
const SLOPE_SAMPLES = 5;

/** About 0 for an error of a tenth of the lead's deviation. */
const errorLevel = (error: number): number => Math.log10(10 * (error + SMALLEST_ERROR));

function errorLevels(errorBand: Float32Array): Float32Array {
  const levels = new Float32Array(errorBand.length);
  for (let i = 0; i < levels.length; i++) levels[i] = errorLevel(errorBand[i]);
  return levels;
}

/** How steep the other leads are at each moment, the surest counting most. It tells a beat from one electrode's artefact. */
function activityOfOthers(estimates: Float32Array[], errorBands: Float32Array[]): Float32Array[] {
  const { length } = estimates[0];
  const weightedSum = new Float32Array(length);
  let weightSum = 0;
  const terms = estimates.map((lead, index) => {
    const slopes = new Float32Array(length);
    for (let i = 1; i < length - 1; i++) slopes[i] = Math.abs(lead[i + 1] - lead[i - 1]);
    const steepness = runningMean(slopes, SLOPE_SAMPLES);
    const usual = Math.sqrt(power(steepness)) + SMALLEST_ERROR;
    const weight = power(lead) / (power(errorBands[index]) + 0.01 * power(lead) + SMALLEST_ERROR ** 2) + SMALLEST_ERROR;
    const term = scaled(steepness, weight / usual);
    for (let i = 0; i < length; i++) weightedSum[i] += term[i];
    weightSum += weight;
    return { term, weight };
  });
  return terms.map(({ term, weight }) => {
    for (let i = 0; i < length; i++) term[i] = Math.sqrt(Math.max(0, weightedSum[i] - term[i]) / (weightSum - weight));
    return term;
  });
}

function interleaved(channels: Float32Array[]): Float32Array {
  const values = new Float32Array(channels.length * channels[0].length);
  for (const [index, channel] of channels.entries()) {
    for (let i = 0; i < channel.length; i++) values[i * channels.length + index] = channel[i];
  }
  return values;
}

/** For each standardised lead, given what the flagship made of each alone. */
export function hintsFor(inputs: Float32Array[], firstPass: DenoisedWindow[]): SideInputs[] {
  const estimates = firstPass.map(({ samples }) => samples);
  const errorBands = firstPass.map(({ errorBand }) => errorBand!);
  const noiseBands = splitIntoBands(inputs.map((input, lead) => subtract(input, estimates[lead])));
  const [ecgFromOthers, noiseFromOthers, removed] = [1, 2, 3].map(() => silentLeads(inputs));
  const bands = splitIntoBands(estimates).map((ecg, index) => {
    const noise = noiseBands[index];
    const [ofEcg, ofNoise] = [covariance(ecg, COVARIANCE_STEPS[index]), covariance(noise, COVARIANCE_STEPS[index])];
    mixLeads(weightsOfOthers(ofEcg, DAMPING.ecg), ecg, ecgFromOthers);
    mixLeads(weightsOfOthers(ofNoise, DAMPING.noise), noise, noiseFromOthers);
    // Wiener's filter across the leads. It all but cancels the noise of one electrode.
    const share = noiseShare(ofEcg, ofNoise);
    mixLeads(
      share,
      ecg.map((lead, i) => addScaled(lead, noise[i], 1)),
      removed,
    );
    return { ofNoise, filteredError: product(share, ofEcg) };
  });
  const reconciled = reconcile(estimates, errorBands, bands[1].ofNoise);
  const activity = activityOfOthers(estimates, errorBands);

  return estimates.map((estimate, lead) => {
    const candidates = [reconciled[lead], subtract(inputs[lead], removed[lead]), ecgFromOthers[lead]];
    const filteredVariance = bands.length * mean(bands.map(({ filteredError }) => filteredError[lead][lead]));
    return {
      candidates: interleaved([estimate, ...candidates]),
      clues: interleaved([
        estimate,
        ...candidates.map((candidate) => scaled(subtract(candidate, estimate), DIFFERENCE_GAIN)),
        errorLevels(errorBands[lead]),
        new Float32Array(estimate.length).fill(errorLevel(Math.sqrt(Math.max(0, filteredVariance)))),
        noiseFromOthers[lead],
        activity[lead],
      ]),
    };
  });
}
