// Which beats go into the mean: those of the heart's usual shape that come on time, lined up over all leads.
import { detectBeatsInLeads } from '../signal/qrs.ts';
import { spreadEvenly } from '../signal/samples.ts';
import { mean, median, power, standardDeviation } from '../signal/statistics.ts';
import { inBand, MEASURING_RATE_HZ, samplesIn } from './trace.ts';

/** Places and lengths are in samples. */
export interface Rhythm {
  /** Every beat, of any shape. */
  found: number[];
  /** Those of the usual shape, lined up. */
  alike: number[];
  /** Those of `alike` that are not early, and that no early beat cuts short. */
  onTime: number[];
  /** The shortest intervals that lead to and follow a beat of `onTime`. */
  roomBefore: number;
  roomAfter: number;
  usualInterval: number;
  /** As in atrial fibrillation: most intervals differ from the one before. */
  isIrregular: boolean;
}

export const LEAST_BEAT_COUNT = 3;

const SHAPE_BAND = { lowHz: 3, highHz: 30 };
const SHAPE_REACH = samplesIn(104);
const SHAPE_STEP = samplesIn(8);
const LARGEST_SHIFT = samplesIn(50);
const LEAST_CORRELATION = 0.9;
/** Each is compared with every beat, so this bounds the work. */
const MOST_TEMPLATES = 8;
/** Noise has a few peaks that look alike by chance. */
const LEAST_ALIKE_SHARE = 0.3;
/** Under this share they must be closely alike, as the beats between ectopic ones are and a rocking electrode is not. */
const MIXED = { share: 0.7, leastCorrelation: 0.96 };
/** An interval under this share of the usual one ends in an early beat. */
const EARLY_SHARE = 0.8;
const IRREGULAR_SHARE = 0.08;
/** At a beat, the trace's power is this many times its median. Waves that never rest are beats only if steady. */
const LEAST_PROMINENCE = 12;
const STEADY = { intervalSpread: 0.04, alikeShare: 0.8, shortestInterval: samplesIn(240) };

/** But for those so near an end that their shape cannot be seen. */
export function findBeats(traces: Float32Array[]): number[] {
  const margin = SHAPE_REACH + LARGEST_SHIFT;
  return detectBeatsInLeads(traces, MEASURING_RATE_HZ)
    .map((seconds) => Math.round(seconds * MEASURING_RATE_HZ))
    .filter((beat) => beat >= margin && beat < traces[0].length - margin);
}

/** Each lead gets the same power, so that a noisy one counts for little inside a QRS. */
function shapeTraces(traces: Float32Array[]): Float32Array[] {
  return traces.map((trace) => {
    const shape = inBand(trace, SHAPE_BAND);
    const size = Math.sqrt(power(shape));
    return shape.map((value) => value / size || 0);
  });
}

function correlationAt(shapes: Float32Array[], one: number, other: number): number {
  let [product, onePower, otherPower] = [0, 0, 0];
  for (const shape of shapes) {
    for (let i = -SHAPE_REACH; i <= SHAPE_REACH; i += SHAPE_STEP) {
      product += shape[one + i] * shape[other + i];
      onePower += shape[one + i] * shape[one + i];
      otherPower += shape[other + i] * shape[other + i];
    }
  }
  return product / Math.sqrt(onePower * otherPower);
}

interface Member {
  /** Among the beats found. */
  order: number;
  at: number;
  likeness: number;
}

function beatsLike(template: number, found: number[], shapes: Float32Array[]): Member[] {
  return found.flatMap((beat, order) => {
    let [at, best] = [beat, 0];
    for (let shifted = beat - LARGEST_SHIFT; shifted <= beat + LARGEST_SHIFT; shifted++) {
      const value = correlationAt(shapes, template, shifted);
      if (value > best) [at, best] = [shifted, value];
    }
    return best >= LEAST_CORRELATION ? [{ order, at, likeness: best }] : [];
  });
}

/** The largest group of one shape. But in bigeminy the ectopic beats are as many, and are known by coming early. */
function usualBeats(found: number[], shapes: Float32Array[]): Member[] {
  // In pairs, so that the templates cannot all fall on every second beat.
  const templates = new Set(
    spreadEvenly(
      found.map((_, order) => order),
      MOST_TEMPLATES / 2,
    ).flatMap((order) => found.slice(order, order + 2)),
  );
  const groups = [...templates]
    .map((template) => beatsLike(template, found, shapes))
    .toSorted((a, b) => b.length - a.length);
  const waitOf = (group: Member[]): number => median(group.map(({ order }) => found[order] - found[order - 1]));
  const [largest] = groups;
  const isUsual = (group: Member[]): boolean =>
    group.length >= Math.max(LEAST_BEAT_COUNT, largest.length / 2) &&
    group.every(({ order }) => !largest.some((member) => member.order === order)) &&
    waitOf(largest) < EARLY_SHARE * waitOf(group);
  return groups.find(isUsual) ?? largest;
}

function repeats(usual: Member[], foundCount: number): boolean {
  if (usual.length < Math.max(LEAST_BEAT_COUNT, LEAST_ALIKE_SHARE * foundCount)) return false;
  return (
    usual.length >= MIXED.share * foundCount || median(usual.map(({ likeness }) => likeness)) >= MIXED.leastCorrelation
  );
}

/** Fibrillation and noise have peaks too. Beats either stand out from a quiet trace or, in a tachycardia, keep time. */
function isOrganised(shapes: Float32Array[], found: number[], alike: number[]): boolean {
  const powers = shapes[0].map((_, i) => shapes.reduce((sum, shape) => sum + shape[i] * shape[i], 0));
  const atBeats = median(alike.map((beat) => mean(powers.subarray(beat - samplesIn(40), beat + samplesIn(40)))));
  if (atBeats > LEAST_PROMINENCE * median(powers.filter((value) => value > 0))) return true;
  const intervals = alike.slice(1).map((beat, i) => beat - alike[i]);
  const usual = median(intervals);
  return (
    alike.length >= STEADY.alikeShare * found.length &&
    usual >= STEADY.shortestInterval &&
    standardDeviation(intervals.filter((interval) => interval < 1.5 * usual)) < STEADY.intervalSpread * usual
  );
}

/** Null where no shape repeats, as in noise or ventricular fibrillation. */
export function findRhythm(traces: Float32Array[], found = findBeats(traces)): Rhythm | null {
  if (found.length < LEAST_BEAT_COUNT) return null;
  const shapes = shapeTraces(traces);
  const usual = usualBeats(found, shapes);
  if (!repeats(usual, found.length)) return null;
  const members = usual.map(({ order, at }) => ({
    at,
    before: found[order] - found[order - 1],
    after: found[order + 1] - found[order],
  }));
  const alike = members.map(({ at }) => at);
  if (!isOrganised(shapes, found, alike)) return null;

  const usualBefore = median(members.map(({ before }) => before));
  const usualAfter = median(members.map(({ after }) => after));
  // The first and the last beat lack an interval, which is NaN and passes.
  const punctual = members.filter(
    ({ before, after }) => !(before < EARLY_SHARE * usualBefore || after < EARLY_SHARE * usualAfter),
  );
  const onTime = punctual.length >= LEAST_BEAT_COUNT ? punctual : members;
  const intervals = found.slice(1).map((beat, i) => beat - found[i]);
  const usualInterval = median(intervals);
  const changes = members.slice(1).map(({ before }, i) => Math.abs(before - members[i].before));
  return {
    found,
    alike,
    onTime: onTime.map(({ at }) => at),
    roomBefore: Math.min(...onTime.map(({ before }) => before || usualBefore)),
    roomAfter: Math.min(...onTime.map(({ after }) => after || usualAfter)),
    usualInterval,
    isIrregular: median(changes) > IRREGULAR_SHARE * usualInterval,
  };
}

/** The mean interval, in samples. One that a gap in every lead cuts into is left out, as beats may be missing there. */
export function meanInterval(beats: number[], traces: Float32Array[]): number | null {
  const intervals = beats
    .slice(1)
    .map((beat, i) => (traces.every((trace) => trace.subarray(beats[i], beat).includes(NaN)) ? NaN : beat - beats[i]));
  return mean(intervals) || null;
}
