// One window of ECG for the flagship to learn from: as it was recorded, and as it should come out.
import { NETWORK_RATE_HZ } from '../../methods/networks/network.ts';
import { removeDrift } from '../../signal/filters.ts';
import { Random } from '../../signal/random.ts';
import { addScaled, scaled, subtract } from '../../signal/samples.ts';
import { standardDeviation } from '../../signal/statistics.ts';
import { drawFibrillation } from '../../simulate/oscillation.ts';
import { randomEcg } from '../../simulate/random-ecg.ts';
import { changeBoth, randomStretched, type Example } from '../examples.ts';
import { blendFibrillation } from '../lab/clean-signals.ts';
import { canEditBeats, withDroppedBeats, withEctopicBeats, withShiftedSt } from './edit-beats.ts';
import { lostContact } from './equipment.ts';
import { isRegular, type CohortName, type Hearts } from './hearts.ts';
import { lowPassed } from './remove-fuzz.ts';
import type { Strip } from './strips.ts';

const EDITS = { grafted: withEctopicBeats, blocked: withDroppedBeats, shifted: withShiftedSt };

export type HeartKind =
  CohortName | keyof typeof EDITS | 'wrist' | 'fibrillation' | 'blendedFibrillation' | 'onset' | 'simulated';

/** Simulated with this much to spare on each side, for the drift filter to settle in. */
const MARGIN_SAMPLES = NETWORK_RATE_HZ;
/** Ventricular fibrillation has next to nothing above this, and no beats to tell its own detail from fuzz. */
const FIBRILLATION_BELOW_HZ = 30;

export const FLAT_MV = 0.02;

const noiseless = (target: Float32Array): Example => ({ input: target, target });

/** One lead, or a blend of two: the view from an electrode that the patient never wore. */
function viewOf(random: Random, { leads }: Strip): Example {
  const [main, other] = [random.pick(leads), random.pick(leads)];
  if (other === main || random.chance(0.5)) return { input: main.recorded, target: main.clean };
  const gain = random.uniform(-1, 1) * Math.min(1, standardDeviation(main.clean) / standardDeviation(other.clean));
  return { input: addScaled(main.recorded, other.recorded, gain), target: addScaled(main.clean, other.clean, gain) };
}

/** `step` is the number of the source's samples to one of ours. */
export function windowOf(random: Random, whole: Example, length: number, step = 1): Example {
  const spread = random.chance(0.3) ? 1 : random.chance(0.85) ? 1.25 : 1.6;
  const speed = step * random.logUniform(1 / spread, spread);
  // Interpolation would dull the fuzz, so an unchanged speed reads the samples themselves.
  const place = random.integer(2 ** 31);
  return changeBoth(whole, (samples) => {
    if (speed !== 1 || samples.length < length) return randomStretched(new Random(place), samples, speed, length);
    const start = place % (samples.length - length + 1);
    return samples.subarray(start, start + length);
  });
}

const withoutFuzz = (input: Float32Array): Example => ({ input, target: lowPassed(input, FIBRILLATION_BELOW_HZ) });

export function fibrillationWindow(random: Random, lead: Float32Array, rateHz: number, length: number): Example {
  return withoutFuzz(windowOf(random, noiseless(lead), length, rateHz / NETWORK_RATE_HZ).input);
}

function edited(kind: keyof typeof EDITS, random: Random, { cohorts }: Hearts): Example {
  for (;;) {
    const strip = random.pick(
      random.pick(random.pick([cohorts.hospital, cohorts.hospital, cohorts.holter, cohorts.mitdb])),
    );
    if (!isRegular(strip)) continue;
    const { input, target } = viewOf(random, strip);
    if (!canEditBeats(target, strip.beats.all)) continue;
    const changed = removeDrift(EDITS[kind](random, target, strip.beats.all, cohorts), NETWORK_RATE_HZ);
    return { input: addScaled(changed, subtract(input, target), 1), target: changed };
  }
}

/** Some get larger atrial waves than they had, since those of the patients at hand are mostly fine. */
function atrial(random: Random, hearts: Hearts, length: number): Example {
  const window = windowOf(random, viewOf(random, random.pick(random.pick(hearts.cohorts.atrial))), length);
  if (random.chance(0.75)) return window;
  const waves = { samples: new Float32Array(length), rateHz: NETWORK_RATE_HZ };
  const mv = standardDeviation(window.target) * random.logUniform(0.05, 0.4);
  drawFibrillation(waves, random, random.uniform(4.5, 8.5), mv, random.uniform(0.4, 1.2));
  return changeBoth(window, (samples) => addScaled(samples, waves.samples, 1));
}

/** A rhythm that turns into fibrillation, or comes out of it. It must not pass for a lead that was lost. */
function onset(random: Random, hearts: Hearts, length: number): Example {
  const rhythm = drawHeart(random.pick(['ectopic', 'holter', 'hospital']), random, hearts, length).target;
  const waves = drawHeart(random.pick(['fibrillation', 'blendedFibrillation']), random, hearts, length).target;
  const gain = (random.logUniform(0.5, 2.5) * standardDeviation(rhythm)) / standardDeviation(waves);
  return noiseless(lostContact(random, length).map((share, i) => (1 - share) * rhythm[i] + share * gain * waves[i]));
}

function drawOfKind(kind: HeartKind, random: Random, hearts: Hearts, length: number): Example {
  switch (kind) {
    case 'simulated': {
      const ecg = randomEcg(random, length + 2 * MARGIN_SAMPLES, NETWORK_RATE_HZ);
      return noiseless(removeDrift(ecg, NETWORK_RATE_HZ).subarray(MARGIN_SAMPLES, MARGIN_SAMPLES + length));
    }
    case 'fibrillation': {
      const { rateHz, leads } = random.pick(hearts.fibrillation);
      return fibrillationWindow(random, random.pick(leads), rateHz, length);
    }
    case 'blendedFibrillation':
      return withoutFuzz(blendFibrillation(random, hearts.fibrillation, length));
    case 'grafted':
    case 'blocked':
    case 'shifted':
      return windowOf(random, edited(kind, random, hearts), length);
    case 'onset':
      return onset(random, hearts, length);
    case 'wrist':
      return windowOf(random, viewOf(random, random.pick(hearts.wrists)), length);
    case 'atrial':
      return atrial(random, hearts, length);
    default:
      return windowOf(random, viewOf(random, random.pick(random.pick(hearts.cohorts[kind]))), length);
  }
}

/** In mV, not flat, and in either polarity. */
export function drawHeart(kind: HeartKind, random: Random, hearts: Hearts, length: number): Example {
  for (;;) {
    const window = drawOfKind(kind, random, hearts, length);
    const sign = random.sign();
    if (standardDeviation(window.target) > FLAT_MV) return changeBoth(window, (samples) => scaled(samples, sign));
  }
}
