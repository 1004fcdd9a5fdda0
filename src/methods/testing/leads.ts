import { TWELVE_LEADS } from '../../formats/lead-names.ts';
import { gaussianNoise } from '../../signal/testing/signals.ts';
import { type SimulationOptions, simulateEcg } from '../../simulate/ecg.ts';
import type { RhythmId } from '../../simulate/rhythms.ts';

export const RATE_HZ = 250;

/** Views of one heart: each mixes the trace with itself a little later, and has noise of its own. */
export function viewsOf(count: number, options: SimulationOptions = {}, rhythm: RhythmId = 'sinus') {
  const { samples } = simulateEcg(rhythm, { seconds: 10, rateHz: RATE_HZ, ...options });
  return Array.from({ length: count }, (_, lead) => {
    const noise = gaussianNoise(100 * (options.seed ?? 1) + lead, samples.length);
    const later = (i: number) => samples[Math.max(0, i - 3 - (lead % 4))];
    return samples.map((value, i) => Math.cos(lead) * value + Math.sin(lead) * later(i) + 0.02 * noise[i]);
  });
}

/** In the order of `TWELVE_LEADS`, each rounded to `stepMv` as a file would. */
export function twelveLeads(options: SimulationOptions = {}, stepMv = 0.001) {
  const [one, two, ...chest] = viewsOf(TWELVE_LEADS.length - 4, options);
  const sum = (ofOne: number, ofTwo: number) => one.map((value, i) => ofOne * value + ofTwo * two[i]);
  return [one, two, sum(-1, 1), sum(-0.5, -0.5), sum(1, -0.5), sum(-0.5, 1), ...chest].map((lead) =>
    lead.map((value) => stepMv * Math.round(value / stepMv)),
  );
}
