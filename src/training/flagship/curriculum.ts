// Which hearts meet which noise, and how often, in the flagship's two stages on real recordings.
import type { HeartKind } from './draw-heart.ts';
import type { NoiseKind } from './draw-noise.ts';

export type Shares<Key extends string> = Partial<Record<Key, number>>;

/** A kind of example. Without `hearts` it is noise alone, and without `noises` a recording as it is. */
export interface Scenario {
  share: number;
  hearts?: Shares<HeartKind>;
  noises?: Shares<NoiseKind>;
  snrDb?: [low: number, high: number];
  /**
   * A standstill leaves only a beat or a few, which tower over everything else as an artefact would. A lost lead gives
   * way to loud noise for some seconds, and no wave may be made of that.
   */
  event?: 'standstill' | 'lostLead';
}

export type Curriculum = Record<string, Scenario>;

// prettier-ignore
const EVERY_HEART: Shares<HeartKind> = {
  mitdb: 11, holter: 15, hospital: 23, handHeld: 4, ectopic: 7, grafted: 13, blocked: 3.5, atrial: 4,
  arrhythmic: 1.5, fibrillation: 4, blendedFibrillation: 3, simulated: 11,
};
export const EVERYDAY_NOISE: Shares<NoiseKind> = {
  movement: 40,
  muscle: 18,
  hospital: 18,
  holter: 7,
  handHeld: 9,
  sway: 8,
};
/** Taps and fibrillation are too alike to be told apart when the taps are far louder. */
const FEW_FIBRILLATING: Shares<HeartKind> = { arrhythmic: 0, fibrillation: 1.5, blendedFibrillation: 0.5 };

export const BROAD_CURRICULUM = {
  stressTest: { share: 38, hearts: EVERY_HEART, noises: { nstdb: 1 }, snrDb: [-4, 14] },
  everyday: { share: 16, hearts: EVERY_HEART, noises: EVERYDAY_NOISE, snrDb: [-3, 15] },
  tapped: {
    share: 12,
    hearts: { ...EVERY_HEART, ...FEW_FIBRILLATING },
    noises: { tapping: 7, madeTaps: 3 },
    snrDb: [-12, 14],
  },
  buried: { share: 3, hearts: EVERY_HEART, noises: { ...EVERYDAY_NOISE, nstdb: 150 }, snrDb: [-13, -4] },
  slight: { share: 10, hearts: EVERY_HEART, noises: { ...EVERYDAY_NOISE, muscle: 40, nstdb: 25 }, snrDb: [13, 30] },
  asRecorded: {
    share: 13,
    hearts: { fuzzy: 38, ectopic: 14, grafted: 18, blocked: 4, atrial: 14, arrhythmic: 4, fibrillation: 5, mitdb: 3 },
  },
  standstill: {
    share: 2.5,
    hearts: EVERY_HEART,
    noises: { ...EVERYDAY_NOISE, nstdb: 60 },
    snrDb: [3, 40],
    event: 'standstill',
  },
  noiseless: { share: 2, hearts: { simulated: 1 } },
  noiseAlone: { share: 6, noises: { nstdb: 75, muscle: 12, movement: 8, hospital: 3, sway: 2 } },
} satisfies Curriculum;

/** Cleaner targets, and more of what is rare and must not be lost. */
// prettier-ignore
const HARDER_HEARTS: Shares<HeartKind> = {
  ...EVERY_HEART, hospital: 5, sinus: 14, shifted: 7, grafted: 15, blocked: 5.5, atrial: 5, onset: 2, holter: 12,
};
const { stressTest, everyday, tapped, buried, slight, standstill, noiseless, noiseAlone } = BROAD_CURRICULUM;

export const FINAL_CURRICULUM = {
  stressTest: { ...stressTest, share: 35, hearts: HARDER_HEARTS },
  everyday: { ...everyday, hearts: HARDER_HEARTS, noises: { ...EVERYDAY_NOISE, movement: 70 } },
  tapped: { ...tapped, share: 9, hearts: { ...HARDER_HEARTS, ...FEW_FIBRILLATING, onset: 0 }, snrDb: [-16, 14] },
  buried: { ...buried, share: 2.5, hearts: HARDER_HEARTS },
  slight: { ...slight, hearts: HARDER_HEARTS },
  asRecorded: {
    share: 13,
    // prettier-ignore
    hearts: { sinus: 22, fuzzy: 16, ectopic: 14, grafted: 16, blocked: 4, atrial: 15, arrhythmic: 4, fibrillation: 4, onset: 2, mitdb: 3 },
  },
  wrist: { share: 7, hearts: { wrist: 1 } },
  standstill: { ...standstill, share: 2 },
  lostLead: {
    share: 3,
    hearts: HARDER_HEARTS,
    noises: { ...EVERYDAY_NOISE, muscle: 30, nstdb: 130 },
    snrDb: [-9, 9],
    event: 'lostLead',
  },
  noiseless: { ...noiseless, share: 1.5 },
  noiseAlone: { ...noiseAlone, share: 3.5 },
} satisfies Curriculum;
