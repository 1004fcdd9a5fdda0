// A lead's mean beat, on a level baseline. Drift is taken out by a cubic spline through the PR segments, which unlike a
// high-pass filter leaves the ST segment alone.
import { Spline } from '../methods/classical/algorithms/spline.ts';
import { subtract } from '../signal/samples.ts';
import { mean, median, power } from '../signal/statistics.ts';
import { LEAST_BEAT_COUNT, type Rhythm } from './rhythm.ts';
import { samplesIn } from './trace.ts';

/** Where the QRS lies in a mean beat, and the mean beat's length, in samples. */
export const BEAT_CENTRE = samplesIn(480);
export const BEAT_SAMPLES = BEAT_CENTRE + samplesIn(720);

export interface MeanBeat {
  samples: Float32Array;
  /** What each beat that went into it differs from it by. NaN beyond the trace. */
  residuals: Float32Array[];
}

/** A cycle of mains hum, which therefore cancels. */
const LEVEL_REACH = samplesIn(10);
/** What a beat needs around its QRS. Further out, the mean is of those beats that reach so far. */
const CORE = { before: samplesIn(240), after: samplesIn(440) };
/** A beat that is this many times further from the mean than most has an artefact on it. */
const OUTLYING = 2;

export function levelAt(samples: Float32Array, at: number): number {
  const centre = Math.round(at);
  return mean(samples.subarray(Math.max(0, centre - LEVEL_REACH), centre + LEVEL_REACH));
}

/** `levelOffset` is from a beat to its PR segment. Beyond the first and last of those, the baseline runs straight on. */
export function withLevelBaseline(trace: Float32Array, { alike }: Rhythm, levelOffset: number): Float32Array {
  const knots = alike
    .map((beat) => beat + levelOffset)
    .filter((knot) => knot >= 0 && !Number.isNaN(levelAt(trace, knot)));
  if (knots.length < 2) return trace.map(() => NaN);
  const spline = new Spline(knots.length);
  for (const knot of knots) spline.addKnot(knot, levelAt(trace, knot));
  const baseline = new Float32Array(trace.length);
  spline.addTo(baseline, 1);
  const [first, last] = [knots[0], knots[knots.length - 1]];
  const [opening, closing] = [baseline[first + 1] - baseline[first], baseline[last] - baseline[last - 1]];
  for (let i = 0; i < first; i++) baseline[i] = baseline[first] + opening * (i - first);
  for (let i = last + 1; i < baseline.length; i++) baseline[i] = baseline[last] + closing * (i - last);
  return subtract(trace, baseline);
}

function cutBeat(trace: Float32Array, beat: number): Float32Array {
  const start = beat - BEAT_CENTRE;
  const samples = new Float32Array(BEAT_SAMPLES).fill(NaN);
  samples.set(trace.subarray(Math.max(0, start), start + BEAT_SAMPLES), Math.max(0, -start));
  return samples;
}

export function coreOf(beat: Float32Array): Float32Array {
  return beat.subarray(BEAT_CENTRE - CORE.before, BEAT_CENTRE + CORE.after);
}

/** Sample by sample, of those that reach so far. */
export function meanOfBeats(beats: Float32Array[]): Float32Array {
  const sums = new Float32Array(beats[0].length);
  const counts = new Float32Array(sums.length);
  for (const beat of beats) {
    for (let i = 0; i < sums.length; i++) {
      if (Number.isNaN(beat[i])) continue;
      sums[i] += beat[i];
      counts[i]++;
    }
  }
  return sums.map((sum, i) => sum / counts[i] || 0);
}

export function meanBeat(trace: Float32Array, beats: number[]): MeanBeat {
  const cuts = beats.map((beat) => cutBeat(trace, beat));
  const samples = meanOfBeats(cuts);
  return { samples, residuals: cuts.map((cut) => subtract(cut, samples)) };
}

/** The beats that are whole in a levelled lead, less those under an artefact. Empty if too few are whole. */
export function beatsToAverage(trace: Float32Array, { onTime, alike }: Rhythm): number[] {
  const whole = onTime.filter((beat) => !coreOf(cutBeat(trace, beat)).includes(NaN));
  if (whole.length < LEAST_BEAT_COUNT) return [];
  // The baseline under the last beat is only a guess.
  const beats = whole.length > LEAST_BEAT_COUNT + 1 ? whole.filter((beat) => beat !== alike.at(-1)) : whole;
  const cores = beats.map((beat) => coreOf(cutBeat(trace, beat)));
  const meanCore = meanOfBeats(cores);
  const distances = cores.map((core) => Math.sqrt(power(subtract(core, meanCore))));
  const limit = OUTLYING * median(distances);
  const calm = beats.filter((_, index) => distances[index] <= limit);
  return calm.length >= LEAST_BEAT_COUNT ? calm : beats;
}
