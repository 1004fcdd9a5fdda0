// Which hearts meet which noise on which electrodes, and how often, when leads are learnt together.
import { EVERYDAY_NOISE, type Shares } from '../flagship/curriculum.ts';
import type { NoiseKind } from '../flagship/draw-noise.ts';
import type { LeadsKind } from './draw-leads.ts';

/** Noise is on every electrode alike, on every one unevenly, or mostly on one or two. */
export type Spread = 'even' | 'uneven' | 'one' | 'two';

/** Without `noises` it is a recording as it is. */
export interface TogetherScenario {
  share: number;
  hearts: Shares<LeadsKind>;
  noises?: Shares<NoiseKind>;
  spreads?: Shares<Spread>;
  snrDb?: [low: number, high: number];
  /** A lead that is off, or is somebody else's, must not be drawn from the others. */
  event?: 'lostLead' | 'stranger';
}

// prettier-ignore
const HEARTS: Shares<LeadsKind> = {
  hospital: 17, sinus: 16, shifted: 7, qWave: 3, grafted: 12, blocked: 4, atrial: 3, mitdb: 8, holter: 8, ectopic: 11,
  arrhythmic: 2, fibrillation: 4, blendedFibrillation: 2.5, onset: 1.5,
};
const SPREADS: Shares<Spread> = { even: 42, uneven: 16, one: 34, two: 8 };
const ANY_NOISE: Shares<NoiseKind> = { ...EVERYDAY_NOISE, nstdb: 60, tapping: 10 };

export const TOGETHER_CURRICULUM: Record<string, TogetherScenario> = {
  stressTest: { share: 48, hearts: HEARTS, noises: { nstdb: 1 }, spreads: SPREADS, snrDb: [-4, 12] },
  everyday: { share: 14, hearts: HEARTS, noises: EVERYDAY_NOISE, spreads: SPREADS, snrDb: [-3, 15] },
  tapped: {
    share: 5,
    hearts: HEARTS,
    noises: { tapping: 7, madeTaps: 3 },
    spreads: { one: 6, two: 2, uneven: 2 },
    snrDb: [-8, 14],
  },
  slight: { share: 8, hearts: HEARTS, noises: { ...ANY_NOISE, muscle: 50 }, spreads: SPREADS, snrDb: [13, 30] },
  asRecorded: { share: 17, hearts: { ...HEARTS, fuzzy: 25, sinus: 25, hospital: 5, atrial: 10, holter: 0 } },
  lostLead: { share: 6, hearts: HEARTS, noises: ANY_NOISE, spreads: SPREADS, snrDb: [3, 30], event: 'lostLead' },
  stranger: { share: 2, hearts: HEARTS, noises: ANY_NOISE, spreads: SPREADS, snrDb: [0, 20], event: 'stranger' },
};
