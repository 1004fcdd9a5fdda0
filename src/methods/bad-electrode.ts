// Names the electrode that a recording's noise comes from. What a method removed from the leads is traced back to the
// electrodes, through the leads' definitions, and one must stand out from all the rest.
import { removeDrift } from '../signal/filters.ts';
import { addScaled, bridgeGaps, scaled, subtract } from '../signal/samples.ts';
import { mean, power, standardDeviation } from '../signal/statistics.ts';
import {
  CHEST_ELECTRODES,
  type Electrode,
  independentOf,
  LIMB_ELECTRODES,
  type Wired,
} from '../simulate/electrodes.ts';

/** The leads cover the same time, in one unit. */
export interface DenoisedLead {
  name: string;
  original: ArrayLike<number>;
  denoised: ArrayLike<number>;
}

/** The RMS of the electrode's noise, over that of the next noisiest and of the ECG. Chosen on the validation split. */
const LEAST_OVER_NEXT = 3.5;
const LEAST_OVER_ECG = 0.25;

interface ElectrodeNoise {
  electrode: Electrode;
  /** Against Wilson's central terminal. */
  samples: Float32Array;
}

type Removed = Wired<{ removed: Float32Array }>;

/** Two limb leads fix all three limbs, since against their own mean those sum to zero. By Cramer's rule. */
function limbNoises([first, second]: Removed[]): ElectrodeNoise[] {
  const [[a, b], [c, d]] = [first, second].map(({ weights: { RA = 0, LA = 0, LL = 0 } }) => [RA - LL, LA - LL]);
  const mix = (ofFirst: number, ofSecond: number): Float32Array =>
    scaled(addScaled(scaled(first.removed, ofFirst), second.removed, ofSecond), 1 / (a * d - b * c));
  const noises = [mix(d, -b), mix(-c, a), mix(c - d, b - a)];
  return LIMB_ELECTRODES.map((electrode, index) => ({ electrode, samples: noises[index] }));
}

/** Only differences between electrodes are recorded, so each one's noise is measured against the mean of the others. */
function noisiest(noises: ElectrodeNoise[]): { electrode: Electrode; rms: number } {
  const count = noises.length;
  const common = noises.reduce<Float32Array>(
    (sum, { samples }) => addScaled(sum, samples, 1 / count),
    new Float32Array(noises[0].samples.length),
  );
  return noises
    .map(({ electrode, samples }) => ({
      electrode,
      rms: Math.sqrt((power(subtract(samples, common)) * count) / (count - 1)),
    }))
    .reduce((a, b) => (b.rms > a.rms ? b : a));
}

/**
 * Null where the noise is slight or on several electrodes, or the labels name fewer than two limb leads. Drift below
 * 0.5 Hz does not count: breathing alone gives one electrode far more of it than another.
 */
export function findBadElectrode(leads: DenoisedLead[], rateHz: number): Electrode | null {
  const { limb, chest } = independentOf(leads.filter(({ original }) => standardDeviation(original) > 0));
  if (limb.length < 2) return null;
  const withoutDrift = (samples: ArrayLike<number>): Float32Array =>
    removeDrift(bridgeGaps(Float32Array.from(samples)), rateHz);
  const removedFrom = ({ weights, original, denoised }: Wired<DenoisedLead>): Removed => ({
    weights,
    removed: withoutDrift(subtract(Float32Array.from(original), Float32Array.from(denoised))),
  });
  const noises = [
    ...limbNoises(limb.map(removedFrom)),
    ...chest.map(removedFrom).map(({ weights, removed }) => ({
      electrode: CHEST_ELECTRODES.find((electrode) => weights[electrode])!,
      samples: removed,
    })),
  ];
  const worst = noisiest(noises);
  const next = noisiest(noises.filter(({ electrode }) => electrode !== worst.electrode));
  const ecgRms = Math.sqrt(mean([...limb, ...chest].map(({ denoised }) => power(withoutDrift(denoised)))));
  return worst.rms > LEAST_OVER_NEXT * next.rms && worst.rms > LEAST_OVER_ECG * ecgRms ? worst.electrode : null;
}
