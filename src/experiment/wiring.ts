// Which of a recording's leads are known to come from the standard electrodes. Light enough for the page's thread.
import type { Lead } from '../signal/recording.ts';
import { ELECTRODES, electrodeWeights, independentOf, type Wired } from '../simulate/electrodes.ts';
import type { NoisyElectrode } from './setup.ts';

type LeadLabel = Pick<Lead, 'name' | 'isEcg' | 'rateHz'>;

/** Those at the rate of the first, since an electrode's noise is one run of samples. */
export function wiredLeads<Label extends LeadLabel>(leads: Label[]): Wired<Label>[] {
  const wired = leads.flatMap((lead) => {
    const weights = lead.isEcg && electrodeWeights(lead.name);
    return weights ? [{ ...lead, weights }] : [];
  });
  return wired.filter(({ rateHz }) => rateHz === wired[0].rateHz);
}

/** None without two limb leads: a Holter may call its leads II and V5, yet give each a pair of electrodes. */
export function noisyElectrodeChoices(leads: LeadLabel[]): NoisyElectrode[] {
  const wired = wiredLeads(leads);
  if (independentOf(wired).limb.length < 2) return [];
  return ['every', ...ELECTRODES.filter((electrode) => wired.some(({ weights }) => weights[electrode]))];
}
