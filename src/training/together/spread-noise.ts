// Noise on the electrodes, as the leads show it.
import type { Random } from '../../signal/random.ts';
import { addScaled, scaled } from '../../signal/samples.ts';
import { centred, mean, power } from '../../signal/statistics.ts';
import { ELECTRODES, LEAD_WEIGHTS, noiseInLead } from '../../simulate/electrodes.ts';
import type { Example } from '../examples.ts';
import type { Spread } from './curriculum.ts';

/** Each lead's noise. Leads without standard names get an electrode each, and may share a little of another. */
export function noiseOfLeads(
  random: Random,
  names: string[],
  spread: Spread,
  drawOne: () => Float32Array,
): Float32Array[] {
  const gains = (count: number): number[] => {
    const bad = [random.integer(count), random.integer(count)].slice(0, spread === 'two' ? 2 : 1);
    const rest = random.chance(0.6) ? 0 : random.logUniform(0.03, 0.3);
    return Array.from({ length: count }, (_, index) =>
      spread === 'even' ? 1 : spread === 'uneven' ? random.logUniform(0.15, 1) : bad.includes(index) ? 1 : rest,
    );
  };
  if (names.every((name) => name in LEAD_WEIGHTS)) {
    const used = ELECTRODES.filter((electrode) => names.some((name) => LEAD_WEIGHTS[name][electrode]));
    const noises = Object.fromEntries(
      gains(used.length).flatMap((gain, index) => (gain > 0 ? [[used[index], scaled(drawOne(), gain)]] : [])),
    );
    return names.map((name) => noiseInLead(LEAD_WEIGHTS[name], noises));
  }
  const [shared, sharedGain] = [drawOne(), random.pick([0, 0, 0, 0.5, 1.5])];
  return gains(names.length).map((gain) => scaled(addScaled(drawOne(), shared, sharedGain * random.normal()), gain));
}

/** The SNR is that of all the leads together. */
export function withNoise<Lead extends Example>(leads: Lead[], noises: Float32Array[], snrDb: number): Lead[] {
  const ratio = mean(leads.map(({ target }) => power(centred(target)))) / mean(noises.map((noise) => power(noise)));
  const gain = Math.sqrt(ratio) * 10 ** (-snrDb / 20);
  return leads.map((lead, index) => ({ ...lead, input: addScaled(lead.input, noises[index], gain) }));
}
