// A QRS detector after Pan & Tompkins (IEEE TBME 32(3), 1985): band-pass, energy, a threshold, a T-wave rule and a
// search back. Departures: it sees the whole signal, so its filters have no delay and its threshold follows a median
// of the beats on both sides; and a weak peak that splits an ordinary interval in two is dropped.
// The constants were chosen on the training records of the MIT-BIH Arrhythmia Database.
import { butterworth, filterZeroPhase } from './filters.ts';
import { bridgeGaps, scaled } from './samples.ts';
import { extent, median, quantile } from './statistics.ts';

export { averageBeat, type BeatMatch, heartRateBpm, matchBeats } from './beats.ts';

interface Peak {
  seconds: number;
  height: number;
  /** The height against that of the beats around it. */
  strength: number;
}

const QRS_BAND_HZ = { low: 6, high: 22 };
const SMOOTHING_HZ = 6;
/** A peak of this strength is a beat. One of `WEAK_STRENGTH` is, if the rhythm lacks a beat there. */
const SURE_STRENGTH = 0.3;
const WEAK_STRENGTH = 0.15;
/** Below these shares of a close neighbour's height, a peak is that beat's P or T wave. */
const SIDE_WAVE_SHARE = { p: 0.6, t: 0.5 };
/** Well under the 0.24 s between beats at 250 a minute, as the peak of a wide complex wanders. */
const REFRACTORY_SECONDS = 0.17;
const SIDE_WAVE_SECONDS = 0.36;
/** At 30 beats a minute, a stretch this long still holds a beat. */
const LONGEST_INTERVAL_SECONDS = 2;
/** Long leads are taken a block at a time, so that memory stays flat. */
const BLOCK_SECONDS = 300;
const BLOCK_MARGIN_SECONDS = 12;

function bandPass(samples: Float32Array, lowHz: number, highHz: number, rateHz: number): Float32Array {
  return filterZeroPhase(butterworth(2, { lowHz, highHz }, rateHz), samples, rateHz);
}

/** The size of the signal in the band where the QRS stands out. */
function qrsEnvelope(samples: Float32Array, rateHz: number): Float32Array {
  const energy = bandPass(samples, QRS_BAND_HZ.low, QRS_BAND_HZ.high, rateHz);
  for (let i = 0; i < energy.length; i++) energy[i] *= energy[i];
  const envelope = filterZeroPhase(butterworth(1, { highHz: SMOOTHING_HZ }, rateHz), energy, rateHz);
  for (let i = 0; i < envelope.length; i++) envelope[i] = Math.sqrt(Math.max(0, envelope[i]));
  return envelope;
}

/** The envelope's height at a typical beat, for each stretch of `LONGEST_INTERVAL_SECONDS`. */
function beatLevels(envelope: Float32Array, rateHz: number): number[] {
  const step = LONGEST_INTERVAL_SECONDS * rateHz;
  const tallest = Array.from(
    { length: Math.ceil(envelope.length / step) },
    (_, i) => extent(envelope.subarray(i * step, (i + 1) * step)).max,
  );
  // Without a floor, a long pause would bring the level down to its P waves and its noise.
  const floor = 0.4 * quantile(tallest, 0.75);
  return tallest.map((_, i) => Math.max(floor, median(around(tallest, i, 3))));
}

function around<T>(items: T[], index: number, reach: number): T[] {
  return items.slice(Math.max(0, index - reach), index + reach + 1);
}

/** Local maxima above `floor`, of which no two are closer than the heart can beat. */
function findPeaks(envelope: Float32Array, rateHz: number, floor: number): Peak[] {
  const levels = beatLevels(envelope, rateHz);
  const peaks: Peak[] = [];
  for (let i = 0; i < envelope.length; i++) {
    const height = envelope[i];
    if (height <= floor || (i > 0 && height <= envelope[i - 1]) || height < envelope[i + 1]) continue;
    const seconds = i / rateHz;
    const previous = peaks.at(-1);
    if (previous && seconds - previous.seconds < REFRACTORY_SECONDS) {
      if (height <= previous.height) continue;
      peaks.pop();
    }
    peaks.push({ seconds, height, strength: height / levels[Math.floor(seconds / LONGEST_INTERVAL_SECONDS)] });
  }
  return peaks;
}

function isSideWave(peak: Peak, index: number, peaks: Peak[]): boolean {
  const overshadows = (other: Peak | undefined, share: number): boolean =>
    !!other && Math.abs(other.seconds - peak.seconds) < SIDE_WAVE_SECONDS && peak.height < share * other.height;
  return overshadows(peaks[index - 1], SIDE_WAVE_SHARE.t) || overshadows(peaks[index + 1], SIDE_WAVE_SHARE.p);
}

function usualInterval(beats: Peak[], index: number): number {
  const near = around(beats, index, 8);
  return median(near.slice(1).map((beat, i) => beat.seconds - near[i].seconds));
}

/** Drops a peak that is lower than both neighbours, if they are only one ordinary interval apart. */
function dropIntruders(beats: Peak[]): Peak[] {
  const kept: Peak[] = [];
  for (const [i, beat] of beats.entries()) {
    const before = kept.at(-1);
    const after = beats[i + 1];
    const isIntruder =
      before &&
      after &&
      beat.height < 0.8 * Math.min(before.height, after.height) &&
      after.seconds - before.seconds < 1.25 * usualInterval(beats, i);
    if (!isIntruder) kept.push(beat);
  }
  return kept;
}

/** The weaker peaks that best fill an interval which is too long for the rhythm. */
function searchBack(weak: Peak[], from: Peak, to: Peak, usualSeconds: number): Peak[] {
  if (to.seconds - from.seconds < 1.5 * usualSeconds) return [];
  const clearance = 0.55 * usualSeconds;
  const inside = weak.filter(({ seconds }) => seconds > from.seconds + clearance && seconds < to.seconds - clearance);
  if (inside.length === 0) return [];
  const best = inside.reduce((tallest, peak) => (peak.height > tallest.height ? peak : tallest));
  return [...searchBack(inside, from, best, usualSeconds), best, ...searchBack(inside, best, to, usualSeconds)];
}

function chooseBeats(peaks: Peak[]): Peak[] {
  const candidates = peaks.filter((peak, i) => peak.strength > WEAK_STRENGTH && !isSideWave(peak, i, peaks));
  const sure = dropIntruders(candidates.filter(({ strength }) => strength > SURE_STRENGTH));
  const weak = candidates.filter(({ strength }) => strength <= SURE_STRENGTH);
  return sure.flatMap((beat, i) =>
    i === 0 ? [beat] : [...searchBack(weak, sure[i - 1], beat, usualInterval(sure, i)), beat],
  );
}

/** Moves each beat to the tip of its QRS. The lead's usual side is preferred, so that an RS complex does not jitter. */
function findTips(beats: Peak[], samples: Float32Array, rateHz: number): number[] {
  const level = bandPass(samples, 2, 40, rateHz);
  const complexes = beats.map(({ seconds }) => {
    const start = Math.max(0, Math.round((seconds - 0.06) * rateHz));
    const values = level.subarray(start, Math.round((seconds + 0.06) * rateHz) + 1);
    return { start, values, ...extent(values) };
  });
  const upwardBias = median(complexes.map(({ min, max }) => max + min)) >= 0 ? 2 : 0.5;
  return complexes.map(({ start, values, min, max }) => start + values.indexOf(upwardBias * max > -min ? max : min));
}

/** The times of the beats, in seconds. It takes either polarity, any unit, and 30 to 250 beats a minute. */
export function detectBeats(samples: Float32Array, rateHz: number): number[] {
  const blockSamples = Math.ceil(BLOCK_SECONDS * rateHz);
  const margin = Math.ceil(BLOCK_MARGIN_SECONDS * rateHz);
  const times = [];
  for (let start = 0; start < samples.length; start += blockSamples) {
    const origin = Math.max(0, start - margin);
    const block = bridgeGaps(samples.subarray(origin, start + blockSamples + margin));
    const { min, max } = extent(block);
    const roundingError = 1e-6 * Math.max(-min, max);
    const beats = chooseBeats(findPeaks(qrsEnvelope(block, rateHz), rateHz, roundingError));
    for (const tip of findTips(beats, block, rateHz)) {
      const index = origin + tip;
      if (index >= start && index < start + blockSamples && Number.isFinite(samples[index])) times.push(index / rateHz);
    }
  }
  return times;
}

/**
 * The same for a minute or so of simultaneous leads. Each sample takes the median of the leads' envelopes, so that no
 * one lead's noise or low QRS decides. A time is the middle of a complex, as the leads' tips differ.
 */
export function detectBeatsInLeads(leads: Float32Array[], rateHz: number): number[] {
  const envelopes = leads.flatMap((samples) => {
    const envelope = qrsEnvelope(samples, rateHz);
    const level = median(beatLevels(envelope, rateHz));
    const { min, max } = extent(samples);
    return level > 1e-6 * Math.max(-min, max) ? [scaled(envelope, 1 / level)] : [];
  });
  if (envelopes.length === 0) return [];
  const column = new Float32Array(envelopes.length);
  const envelope = envelopes[0].map((_, i) => {
    // In place, as `median` copies. A lead that is missing here sorts to the end.
    let count = 0;
    for (let lead = 0; lead < column.length; lead++) if ((column[lead] = envelopes[lead][i]) >= 0) count++;
    column.sort();
    return count > 0 ? (column[(count - 1) >> 1] + column[count >> 1]) / 2 : 0;
  });
  return chooseBeats(findPeaks(envelope, rateHz, 0)).map(({ seconds }) => seconds);
}
