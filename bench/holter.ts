// A long simulated recording, so that the benchmarks need no data.
import { Random } from '../src/signal/random.ts';
import { simulateEcg } from '../src/simulate/ecg.ts';

export const HOLTER_RATE_HZ = 250;
const NOISE_MV = 0.05;

/** One noisy minute, over and over. `seed` draws the noise; the heart is always the same, as in one Holter's leads. */
export function holterLead(minutes: number, seed = 1): Float32Array {
  const random = new Random(seed);
  const { samples } = simulateEcg('sinus', { seconds: 60, rateHz: HOLTER_RATE_HZ, seed: 1 });
  const minute = samples.map((value) => value + NOISE_MV * random.normal());
  const lead = new Float32Array(minutes * minute.length);
  for (let start = 0; start < lead.length; start += minute.length) lead.set(minute, start);
  return lead;
}
