// What can be said of a lead that has no clean reference.
import { cutBeats, heartRateBpm } from './beats.ts';
import { removeDrift } from './filters.ts';
import { detectBeats } from './qrs.ts';
import { findStretches, type Stretch, subtract } from './samples.ts';
import { band, bandPower, welch } from './spectrum.ts';
import { extent, mean, median, power, standardDeviation } from './statistics.ts';

/** Sizes are root mean squares, in the lead's unit. */
export interface Quality {
  heartRateBpm: number | null;
  /** How far a typical beat lies from the median beat, drift aside. Null without enough beats. */
  noiseRms: number | null;
  /** Of what lies below 0.5 Hz. Null if there is no signal. */
  driftRms: number | null;
  mains: Mains | null;
  /** Held at the recorder's highest or lowest value. */
  clipped: Stretch[];
  /** Missing or dead level for a second or more. A real asystole is never dead level. */
  leadOff: Stretch[];
}

export interface Mains {
  hz: 50 | 60;
  rms: number;
}

const EXCERPT_SECONDS = 10;
const MAX_EXCERPTS = 60;
const LEAD_OFF_SECONDS = 1;
/** How far the line must stand above the spectrum beside it, in power. */
const MAINS_PROMINENCE = 6;
/** Short enough that a beat's neighbours stay out of it at ordinary rates. */
const BEAT_CORE = { beforeSeconds: 0.2, afterSeconds: 0.3 };

/** Ten seconds each, from all over the lead, so that a day's recording takes no longer to judge than some minutes'. */
export function takeExcerpts(samples: Float32Array, rateHz: number, mostCount: number): Float32Array[] {
  const length = Math.round(EXCERPT_SECONDS * rateHz);
  const count = Math.min(mostCount, Math.ceil(samples.length / length));
  const step = Math.max(0, samples.length - length) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => samples.subarray(Math.floor(i * step), Math.floor(i * step) + length));
}

/** The median of the values that exist. */
function typical(values: (number | null)[]): number | null {
  const middle = median(values.map((value) => value ?? NaN));
  return Number.isNaN(middle) ? null : middle;
}

function beatToBeatNoise(level: Float32Array, rateHz: number, beatsSeconds: number[]): number | null {
  const beats = cutBeats(level, rateHz, beatsSeconds, BEAT_CORE);
  if (beats.length < 3) return null;
  // Medians, so that a few ectopic beats do not pass for noise.
  const medianBeat = beats[0].map((_, i) => median(beats.map((beat) => beat[i])));
  return Math.sqrt(median(beats.map((beat) => power(subtract(beat, medianBeat)))));
}

export function findMains(excerpts: Float32Array[], rateHz: number): Mains | null {
  const spectra = excerpts.map((excerpt) => welch(excerpt, rateHz));
  // A fainter line than this could not be seen on the trace.
  const faintestRms = 0.002 * median(excerpts.map(standardDeviation));
  const lines = ([50, 60] as const)
    .filter((hz) => hz + 1 < rateHz / 2)
    .map((hz) => {
      const beside = mean(spectra.map((spectrum) => median(band(spectrum, hz - 6, hz + 6))));
      const peak = mean(spectra.map((spectrum) => extent(band(spectrum, hz - 0.5, hz + 0.5)).max));
      const excess = mean(spectra.map((spectrum) => bandPower(spectrum, hz - 1, hz + 1))) - 2 * beside;
      return { hz, rms: Math.sqrt(excess), prominence: peak / beside };
    })
    .filter(({ rms, prominence }) => prominence > MAINS_PROMINENCE && rms > faintestRms);
  const [strongest] = lines.toSorted((a, b) => b.rms - a.rms);
  return strongest ? { hz: strongest.hz, rms: strongest.rms } : null;
}

function lasting(stretches: Stretch[], sampleCount: number): Stretch[] {
  return stretches.filter(({ startSample, endSample }) => endSample - startSample >= sampleCount);
}

/** A rounded peak may repeat the extreme value once by chance. A rail does so again and again, or for long. */
export function findClipping(samples: Float32Array, rateHz: number): Stretch[] {
  const { min, max } = extent(samples);
  if (!(max > min)) return [];
  return [min, max]
    .flatMap((rail) => {
      const held = lasting(
        findStretches(samples, (value) => value === rail),
        Math.max(3, 0.006 * rateHz),
      );
      return held.length >= 3 || lasting(held, 0.05 * rateHz).length > 0 ? held : [];
    })
    .toSorted((a, b) => a.startSample - b.startSample);
}

export function findLeadOff(samples: Float32Array, rateHz: number): Stretch[] {
  const stretches = [];
  for (let startSample = 0, i = 1; i <= samples.length; i++) {
    const continues = i < samples.length && (samples[i] === samples[i - 1] || Object.is(samples[i], samples[i - 1]));
    if (continues) continue;
    if (i - startSample >= LEAD_OFF_SECONDS * rateHz) stretches.push({ startSample, endSample: i });
    startSample = i;
  }
  return stretches;
}

export function assessQuality(samples: Float32Array, rateHz: number): Quality {
  const excerpts = takeExcerpts(samples, rateHz, MAX_EXCERPTS).filter((excerpt) => standardDeviation(excerpt) > 0);
  const measured = excerpts.map((excerpt) => {
    const level = removeDrift(excerpt, rateHz);
    const beats = detectBeats(excerpt, rateHz);
    return {
      bpm: heartRateBpm(beats),
      noise: beatToBeatNoise(level, rateHz, beats),
      drift: standardDeviation(subtract(excerpt, level)),
    };
  });
  return {
    heartRateBpm: typical(measured.map(({ bpm }) => bpm)),
    noiseRms: typical(measured.map(({ noise }) => noise)),
    driftRms: typical(measured.map(({ drift }) => drift)),
    mains: findMains(excerpts, rateHz),
    clipped: findClipping(samples, rateHz),
    leadOff: findLeadOff(samples, rateHz),
  };
}
