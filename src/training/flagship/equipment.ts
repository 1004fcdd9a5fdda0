// What recorders do to a trace.
import { NETWORK_RATE_HZ } from '../../methods/networks/network.ts';
import { butterworth, filterZeroPhase } from '../../signal/filters.ts';
import type { Random } from '../../signal/random.ts';
import { addScaled, mirroredSlice } from '../../signal/samples.ts';
import { extent, standardDeviation } from '../../signal/statistics.ts';
import { smoothStep } from '../../simulate/beat.ts';
import { changeBoth, type Example } from '../examples.ts';
import { generate, modulated } from '../lab/noises.ts';
import { pickWeighted } from '../lab/pick.ts';
import { transient } from './made-noises.ts';

const SHARES = { none: 79, lowPass: 11, coarse: 2, short: 2, transient: 4, rail: 2 };

/** The amplifier stays at its limit for a while. Nothing was recorded there, so nothing may be drawn. */
function atTheRail(random: Random, { input, target }: Example): Example {
  const start = random.integer(input.length);
  const end = start + Math.round(NETWORK_RATE_HZ * random.uniform(0.3, 2.5));
  const { min, max } = extent(input);
  const rail = random.sign() * (max - min) * random.logUniform(0.7, 20);
  const recovery = NETWORK_RATE_HZ * random.logUniform(0.02, 0.5);
  return {
    input: input.map((value, i) =>
      i < start ? value : i < end ? rail : value + rail * Math.exp((end - i) / recovery),
    ),
    target: target.slice().fill(0, start, end),
  };
}

/** 1 while the electrode is off: from some moment on, until some moment, or for a few seconds. */
export function lostContact(random: Random, length: number): Float32Array {
  const edge = random.uniform(0.15, 0.7) * length;
  const [start, end] = random.pick([
    [edge, Infinity],
    [-Infinity, length - edge],
    [edge, edge + random.uniform(2, 6) * NETWORK_RATE_HZ],
  ]);
  const rampSamples = random.logUniform(4, 100);
  return generate(length, (i) => smoothStep(Math.min(i - start, end - i) / rampSamples));
}

/** The ECG gives way to noise. Where there is still ECG, the noise is mostly far quieter. */
export function withLostLead(random: Random, ecg: Float32Array, noise: Float32Array, snrDb: number): Example {
  const lost = lostContact(random, ecg.length);
  const gain = standardDeviation(ecg) * 10 ** (-snrDb / 20);
  const quiet = random.logUniform(0.02, 1);
  const target = modulated(ecg, (i) => 1 - lost[i]);
  return {
    input: addScaled(
      target,
      modulated(noise, (i) => Math.max(quiet, lost[i])),
      gain,
    ),
    target,
  };
}

export function throughEquipment(random: Random, example: Example): Example {
  const { input, target } = example;
  const size = standardDeviation(target) || standardDeviation(input);
  switch (pickWeighted(random, SHARES)) {
    case 'none':
      return example;
    case 'lowPass': {
      const lowPass = butterworth(random.pick([1, 2, 6]), { highHz: random.logUniform(28, 125) }, NETWORK_RATE_HZ);
      return changeBoth(example, (samples) => filterZeroPhase(lowPass, samples, 60));
    }
    case 'coarse': {
      const step = size * random.logUniform(0.05, 0.4);
      return { input: input.map((value) => step * Math.round(value / step)), target };
    }
    case 'short': {
      // As `denoise` pads a recording that is shorter than a window.
      const kept = Math.round(random.uniform(0.2, 0.9) * input.length);
      const start = Math.floor((kept - input.length) / 2);
      return changeBoth(example, (samples) => mirroredSlice(samples.subarray(0, kept), start, input.length));
    }
    case 'transient': {
      const height = random.sign() * size * random.logUniform(3, 300);
      return { input: addScaled(input, transient(random, input.length), height), target };
    }
    case 'rail':
      return atTheRail(random, example);
  }
}
