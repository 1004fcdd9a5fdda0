// Noise belongs to electrodes, and a lead is a weighted sum of electrodes. So the definitions of the leads say which
// of them one electrode's noise reaches, and how strongly.
import { standardLeadName } from '../formats/lead-names.ts';
import { addScaled } from '../signal/samples.ts';

export const LIMB_ELECTRODES = ['RA', 'LA', 'LL'] as const;
export const CHEST_ELECTRODES = ['V1', 'V2', 'V3', 'V4', 'V5', 'V6'] as const;
/** The tenth, on the right leg, is in no lead. */
export const ELECTRODES = [...LIMB_ELECTRODES, ...CHEST_ELECTRODES] as const;
export type Electrode = (typeof ELECTRODES)[number];

/** The other four of the twelve are sums of I and II. */
export const INDEPENDENT_LEADS = ['I', 'II', 'V1', 'V2', 'V3', 'V4', 'V5', 'V6'];

/** An electrode that is left out has no part in the lead. */
export type ElectrodeWeights = Partial<Record<Electrode, number>>;

/** A chest lead is measured against Wilson's central terminal, the mean of the three limbs. */
function chestLead(electrode: Electrode): ElectrodeWeights {
  return { [electrode]: 1, RA: -1 / 3, LA: -1 / 3, LL: -1 / 3 };
}

export const LEAD_WEIGHTS: Record<string, ElectrodeWeights> = {
  I: { LA: 1, RA: -1 },
  II: { LL: 1, RA: -1 },
  III: { LL: 1, LA: -1 },
  aVR: { RA: 1, LA: -1 / 2, LL: -1 / 2 },
  aVL: { LA: 1, RA: -1 / 2, LL: -1 / 2 },
  aVF: { LL: 1, RA: -1 / 2, LA: -1 / 2 },
  ...Object.fromEntries(CHEST_ELECTRODES.map((electrode) => [electrode, chestLead(electrode)])),
};

const INVERTED_AVR: ElectrodeWeights = { RA: -1, LA: 1 / 2, LL: 1 / 2 };

/**
 * By a file's own label, such as `AVF`, `ECG II`, `D2` or Cabrera's `-aVR`. Undefined where the label does not tell
 * the electrodes, as with a Holter's `MLII` or `ECG 1`.
 */
export function electrodeWeights(label: string): ElectrodeWeights | undefined {
  if (/(^|\s)[-−]avr\s*$/i.test(label)) return INVERTED_AVR;
  const name = standardLeadName(label.replace(/^\s*d([1-3])\s*$/i, (_, number) => 'I'.repeat(Number(number))));
  return name === undefined ? undefined : LEAD_WEIGHTS[name];
}

export type Wired<Lead> = Lead & { weights: ElectrodeWeights };

/**
 * Of the leads whose labels tell their electrodes, those that are no sum of the others: two limb leads, which are I
 * and II where there is a choice, and each chest lead once.
 */
export function independentOf<Lead extends { name: string }>(leads: Lead[]): Record<'limb' | 'chest', Wired<Lead>[]> {
  const find = (weights: ElectrodeWeights): Wired<Lead>[] => {
    const lead = leads.find(({ name }) => electrodeWeights(name) === weights);
    return lead ? [{ ...lead, weights }] : [];
  };
  const { I, II, III, aVL, aVF, aVR } = LEAD_WEIGHTS;
  return {
    limb: [I, II, III, aVL, aVF, aVR].flatMap(find).slice(0, 2),
    chest: CHEST_ELECTRODES.flatMap((name) => find(LEAD_WEIGHTS[name])),
  };
}

/** What a lead shows of the noise at some electrodes, of which there must be at least one. */
export function noiseInLead(weights: ElectrodeWeights, noises: Partial<Record<Electrode, Float32Array>>): Float32Array {
  const noisy = ELECTRODES.filter((electrode) => noises[electrode]);
  return noisy.reduce<Float32Array>(
    (sum, electrode) => addScaled(sum, noises[electrode]!, weights[electrode] ?? 0),
    new Float32Array(noises[noisy[0]]!.length),
  );
}

const LIMB_NAMES: Partial<Record<Electrode, string>> = { RA: 'right arm', LA: 'left arm', LL: 'left leg' };

/** As in "the left arm electrode" or "the V2 electrode". */
export function electrodeName(electrode: Electrode): string {
  return LIMB_NAMES[electrode] ?? electrode;
}
