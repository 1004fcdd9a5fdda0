// Gives a recorded rhythm beats that it never had, or takes some away. The few patients with ventricular beats or heart
// block are soon learnt by heart, and then anyone else's pass for noise.
import { NETWORK_RATE_HZ } from '../../methods/networks/network.ts';
import type { Random } from '../../signal/random.ts';
import { interpolate } from '../../signal/resample.ts';
import { addScaled } from '../../signal/samples.ts';
import { extent, heightOf, median } from '../../signal/statistics.ts';
import { smoothStep } from '../../simulate/beat.ts';
import { generate } from '../lab/noises.ts';
import type { Cohort } from './hearts.ts';

const QRS_ONSET_SECONDS = 0.07;
const WIDE_ONSET_SECONDS = 0.12;
const LONGEST_ST_T_SECONDS = 0.5;
const LONGEST_ST_SECONDS = 0.38;
/** The share of an interval by which the T wave has ended and the next P wave not begun. */
const T_END_SHARE = 0.62;
const FADE_SAMPLES = 14;

const sampleAt = (seconds: number): number => Math.round(seconds * NETWORK_RATE_HZ);

/** What lies between two samples, less the straight line that joins them. */
function waveBetween(lead: Float32Array, start: number, end: number): Float32Array {
  const slope = (lead[end] - lead[start]) / (end - start);
  return lead.slice(start, end).map((value, i) => {
    const fade = smoothStep(Math.min(i, end - start - i) / FADE_SAMPLES);
    return fade * (value - lead[start] - slope * i);
  });
}

function addAt(lead: Float32Array, start: number, wave: Float32Array, gain: number): void {
  const end = Math.min(lead.length, start + wave.length);
  for (let i = Math.max(0, start); i < end; i++) lead[i] += gain * wave[i - start];
}

function tEndSeconds(beats: number[], index: number): number {
  return beats[index] + Math.min(LONGEST_ST_T_SECONDS, T_END_SHARE * (beats[index + 1] - beats[index]));
}

function qrsToT(beats: number[], index: number): [start: number, end: number] {
  return [sampleAt(beats[index] - QRS_ONSET_SECONDS) - FADE_SAMPLES / 2, sampleAt(tEndSeconds(beats, index))];
}

/** Whether a beat starts and ends near the baseline, so that taking it out leaves no stump. */
export function canEditBeats(lead: Float32Array, beats: number[]): boolean {
  const [start, end] = qrsToT(beats, 2);
  return (
    Math.max(Math.abs(lead[start]), Math.abs(lead[end]), Math.abs(lead[end] - lead[start])) < 0.12 * heightOf(lead)
  );
}

/** Takes out a beat's QRS and T, and leaves its P wave. */
function erase(lead: Float32Array, beats: number[], index: number): void {
  const [start, end] = qrsToT(beats, index);
  addAt(lead, start, waveBetween(lead, start, end), -1);
}

/** A beat of somebody else's: mostly a labelled ventricular one, else any beat, widened. */
function foreignBeat(random: Random, donors: Record<'ectopic' | 'hospital', Cohort>, view: Random): Float32Array {
  for (;;) {
    const isLabelled = random.chance(0.6);
    const { leads, beats, labels } = random.pick(random.pick(isLabelled ? donors.ectopic : donors.hospital));
    const ventricular = labels.filter(({ symbol }) => symbol === 'V').map(({ timeSeconds }) => timeSeconds);
    const index = beats.all.indexOf(random.pick(isLabelled ? ventricular : beats.all));
    if (index < 1 || index >= beats.all.length - 1 || beats.all[index + 1] - beats.all[index] < 0.6) continue;
    const onset = beats.all[index] - (isLabelled ? WIDE_ONSET_SECONDS : QRS_ONSET_SECONDS + 0.02);
    const wave = waveBetween(view.pick(leads).clean, sampleAt(onset), sampleAt(tEndSeconds(beats.all, index)));
    const width = isLabelled ? random.logUniform(0.8, 1.2) : random.logUniform(1, 1.5);
    return interpolate(wave, 0, 1 / width, Math.floor(wave.length * width));
  }
}

/** The indexes of some inner beats: every second, third or fourth, or a scattered few. */
function chooseBeats(random: Random, beats: number[]): number[] {
  const every = random.pick([2, 3, 4, 0, 0, 0, 0]);
  const share = random.uniform(0.1, 0.3);
  return [...beats.keys()].slice(1, -1).filter((index) => (every ? index % every === 0 : random.chance(share)));
}

/** Second-degree block: some P waves are followed by nothing. */
export function withDroppedBeats(random: Random, lead: Float32Array, beats: number[]): Float32Array {
  const edited = lead.slice();
  for (const index of chooseBeats(random, beats)) erase(edited, beats, index);
  return edited;
}

/** A unit rise of every ST segment: from the end of the QRS, level or sloping, and gone by the end of the T wave. */
export function stSegments(random: Random, beats: number[], length: number): Float32Array {
  const segments = new Float32Array(length);
  const [onsetSeconds, slope, fadeShare] = [random.uniform(0, 0.04), random.uniform(-0.7, 1), random.uniform(0.3, 0.7)];
  const rhythm = [...beats, 2 * beats.at(-1)! - beats.at(-2)!];
  for (const [index, tip] of beats.entries()) {
    const start = sampleAt(tip + onsetSeconds);
    const count = Math.max(1, sampleAt(Math.min(tip + LONGEST_ST_SECONDS, tEndSeconds(rhythm, index))) - start);
    const wave = generate(
      count,
      (i) => smoothStep(i / FADE_SAMPLES) * (1 + (slope * i) / count) * smoothStep((1 - i / count) / fadeShare),
    );
    addAt(segments, start, wave, 1);
  }
  return segments;
}

/** A narrow wave of unit height at the start of every QRS. */
export function qWaves(random: Random, beats: number[], length: number): Float32Array {
  const waves = new Float32Array(length);
  const [count, leadSeconds] = [sampleAt(random.uniform(0.025, 0.06)), random.uniform(0.02, 0.06)];
  const wave = generate(count, (i) => Math.sin((Math.PI * i) / count) ** 2);
  for (const tip of beats) addAt(waves, sampleAt(tip - leadSeconds), wave, 1);
  return waves;
}

/** Ischaemia: the ST segment is raised or lowered, which is slow enough to pass for drift. */
export function withShiftedSt(random: Random, lead: Float32Array, beats: number[]): Float32Array {
  const height = random.sign() * random.logUniform(0.04, 0.4) * heightOf(lead);
  return addScaled(lead, stSegments(random, beats, lead.length), height);
}

/**
 * Ventricular beats come early and replace a beat, now and then in pairs; in a slow rhythm they may fit between two.
 * `view` draws what differs between the leads of one heart.
 */
export function withEctopicBeats(
  random: Random,
  lead: Float32Array,
  beats: number[],
  donors: Record<'ectopic' | 'hospital', Cohort>,
  view = random,
): Float32Array {
  const edited = lead.slice();
  const foci = Array.from({ length: random.pick([1, 1, 2]) }, () => {
    const wave = foreignBeat(random, donors, view);
    const gain = (view.sign() * view.logUniform(0.35, 3) * heightOf(lead)) / heightOf(wave);
    return { wave, gain, coupling: random.uniform(0.5, 0.98) };
  });
  for (const index of chooseBeats(random, beats)) {
    const { wave, gain, coupling } = random.pick(foci);
    const [previous, interval] = [beats[index - 1], beats[index] - beats[index - 1]];
    const tip = previous + Math.max(0.38, coupling * interval * random.uniform(0.95, 1.05));
    const isInterpolated = beats[index] - tip > 0.45 && random.chance(0.4);
    if (!isInterpolated) erase(edited, beats, index);
    addAt(edited, sampleAt(tip - WIDE_ONSET_SECONDS), wave, gain * random.uniform(0.9, 1.1));
    const second = tip + random.uniform(0.35, 0.55);
    if (!isInterpolated && beats[index + 1] - second > 0.5 && random.chance(0.15)) {
      const partner = random.pick(foci);
      addAt(edited, sampleAt(second - WIDE_ONSET_SECONDS), partner.wave, partner.gain);
    }
  }
  return edited;
}

/** Keeps one tall wave with what belongs to it, or a short run from there on, and flattens the rest. */
export function inStandstill(random: Random, ecg: Float32Array): Float32Array {
  const baseline = median(ecg);
  const sizes = ecg.map((value) => Math.abs(value - baseline));
  const from = random.integer(ecg.length - sampleAt(1.5));
  const near = sizes.subarray(from, from + sampleAt(1.5));
  const tip = from + near.indexOf(extent(near).max);
  const start = tip - sampleAt(random.uniform(0.15, 0.3));
  const end = tip + sampleAt(random.chance(0.6) ? random.uniform(0.4, 0.55) : random.uniform(0.5, 2.5));
  return ecg.map((value, i) => (value - baseline) * smoothStep(Math.min(i - start, end - i) / (2 * FADE_SAMPLES)));
}
