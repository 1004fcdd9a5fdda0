// The noise that an experiment adds: to each lead on its own, or at electrodes, from which it reaches the leads.
// It is scaled once, over the measured stretch, and keeps that size elsewhere.
import type { Lead, Recording } from '../signal/recording.ts';
import { addScaled, type Stretch } from '../signal/samples.ts';
import { mean, power } from '../signal/statistics.ts';
import { type Electrode, ELECTRODES, independentOf, noiseInLead } from '../simulate/electrodes.ts';
import { addBurst } from '../simulate/mixing.ts';
import { makeNoise, type NoiseRecipe } from '../simulate/noise.ts';
import type { AddedNoise } from './setup.ts';
import { noisyElectrodeChoices, wiredLeads } from './wiring.ts';

export interface NoiseScene {
  noise: AddedNoise;
  recipe: NoiseRecipe;
  /** Where the SNR holds. */
  measured: Stretch;
}

/** Gives `samples`, which cover `stretch`, with the noise on them. */
export type NoiseAdder = (samples: Float32Array, stretch: Stretch) => Float32Array;

interface NoiseSize {
  gain: number;
  /** The level that is taken off first. */
  centre: number;
  burstRms: number;
}

/** A burst has twice the signal's amplitude, which is −6 dB. */
const BURST_TO_SIGNAL = 2;
/** Between the seeds of two leads or two electrodes. Bursts take those in between. */
const SEED_STEP = 1009;

function nthRecipe(recipe: NoiseRecipe, index: number): NoiseRecipe {
  return { ...recipe, seed: recipe.seed + SEED_STEP * index };
}

/** A flat signal gets no noise. */
function gainFor(signalPower: number, noisePower: number, snrDb: number): number {
  const gain = Math.sqrt(signalPower / noisePower / 10 ** (snrDb / 10));
  return Number.isFinite(gain) ? gain : 0;
}

function noiseAdder(recipe: NoiseRecipe, { bursts }: AddedNoise, { gain, centre, burstRms }: NoiseSize): NoiseAdder {
  const { rateHz } = recipe;
  return (samples, stretch) => {
    const added = makeNoise(recipe, stretch).samples;
    let noisy: Float32Array = samples.map((value, i) => value + gain * (added[i] - centre));
    for (const [index, { startSeconds, endSeconds }] of bursts.entries()) {
      const [startSample, endSample] = [startSeconds, endSeconds].map((seconds) => Math.round(seconds * rateHz));
      if (endSample <= stretch.startSample || startSample >= stretch.endSample) continue;
      const burst = makeNoise({ ...recipe, seed: recipe.seed + index + 1 }, { startSample, endSample }).samples;
      noisy = addBurst(noisy, burst, { atSample: startSample - stretch.startSample, rms: burstRms, rateHz });
    }
    return noisy;
  };
}

/** Noise of its own for the lead at `position`, whose clean trace over the measured stretch is `signal`. */
export function leadNoise({ noise, recipe, measured }: NoiseScene, position: number, signal: Float32Array): NoiseAdder {
  const own = nthRecipe(recipe, position);
  const added = makeNoise(own, measured).samples.map((value, i) => (Number.isNaN(signal[i]) ? NaN : value));
  const centre = mean(added);
  const gain = gainFor(power(signal), power(added, centre), noise.snrDb);
  return noiseAdder(own, noise, { gain, centre, burstRms: BURST_TO_SIGNAL * Math.sqrt(power(signal)) });
}

type ElectrodeAdders = [Electrode, NoiseAdder][];

/** The noisy electrodes have equal power, and the SNR holds over the independent leads together. */
function scaleElectrodes(
  { leads }: Recording,
  { noise, recipe, measured }: NoiseScene,
  cleanOf: (lead: Lead) => Float32Array,
): ElectrodeAdders {
  const sources = ELECTRODES.filter((electrode) => [electrode, 'every'].includes(noise.electrode!)).map((electrode) => {
    const own = nthRecipe(recipe, ELECTRODES.indexOf(electrode));
    const { samples } = makeNoise(own, measured);
    const centre = mean(samples);
    const rms = Math.sqrt(power(samples, centre));
    return { electrode, own, centre, rms, unit: samples.map((value) => (value - centre) / rms) };
  });
  const units = Object.fromEntries(sources.map(({ electrode, unit }) => [electrode, unit]));
  const { limb, chest } = independentOf(wiredLeads(leads));
  const independent = [...limb, ...chest];
  const signalPower = mean(independent.map((lead) => power(cleanOf(lead))));
  const noisePower = mean(independent.map(({ weights }) => power(noiseInLead(weights, units))));
  const gain = gainFor(signalPower, noisePower, noise.snrDb);
  const burstRms = BURST_TO_SIGNAL * Math.sqrt(signalPower);
  return sources.map(({ electrode, own, centre, rms }) => [
    electrode,
    noiseAdder(own, noise, { gain: gain / rms, centre, burstRms }),
  ]);
}

/** Scaling reads every lead, and every lead asks for it. */
const lastScaled = new WeakMap<Recording, { key: string; adders: ElectrodeAdders }>();

/**
 * What reaches `lead` from the noisy electrodes. `cleanOf` gives any lead's clean trace over the measured stretch.
 * Undefined where the lead is to have noise of its own, as one with an unknown label has when every electrode is noisy.
 */
export function electrodeNoise(
  recording: Recording,
  lead: Lead,
  scene: NoiseScene,
  cleanOf: (lead: Lead) => Float32Array,
): NoiseAdder | undefined {
  const { noise, recipe, measured } = scene;
  if (!noise.electrode || !noisyElectrodeChoices(recording.leads).includes(noise.electrode)) return undefined;
  const weights = wiredLeads(recording.leads).find(
    ({ name, rateHz }) => name === lead.name && rateHz === lead.rateHz,
  )?.weights;
  if (!weights) return noise.electrode === 'every' ? undefined : (samples) => samples;

  const key = JSON.stringify([noise, measured, Boolean(recipe.recorded), Boolean(recipe.wrist)]);
  if (lastScaled.get(recording)?.key !== key)
    lastScaled.set(recording, { key, adders: scaleElectrodes(recording, scene, cleanOf) });
  const reaching = lastScaled.get(recording)!.adders.filter(([electrode]) => weights[electrode]);
  return (samples, stretch) =>
    reaching.reduce(
      (sum, [electrode, add]) => addScaled(sum, add(new Float32Array(sum.length), stretch), weights[electrode]!),
      samples,
    );
}
