// What is said of each lead: its noise, its mean beats and its ST level.
import { addScaled } from '../signal/samples.ts';
import { centred, clamp, mean, power, standardDeviation } from '../signal/statistics.ts';
import { type BeforeAndAfter, type ComparedLead, type LeadEvidence, LIMITS, type MeanBeats } from './evidence.ts';
import { BEAT_CENTRE, beatsToAverage, levelAt, type MeanBeat, meanBeat, withLevelBaseline } from './mean-beat.ts';
import { both, compare } from './measurement.ts';
import type { Rhythm } from './rhythm.ts';
import { MEASURING_RATE_HZ, MS_PER_SAMPLE, samplesIn } from './trace.ts';
import { placeOfMost } from './waves/edges.ts';
import type { Qrs } from './waves/qrs.ts';

export interface AveragedLead extends BeforeAndAfter<MeanBeat> {
  noiseRms: BeforeAndAfter<number | null>;
}

const ST_POINT = samplesIn(60);
/** The QRS is left out of the noise, since breathing changes its height from beat to beat. */
const QRS_REACH = samplesIn(90);
/** In standard errors: a smaller change of a mean can be chance. */
const CHANCE = 3;

/** The part of a mean beat that is its own, and not its neighbours'. */
function ownPart({ roomBefore, roomAfter }: Rhythm): [from: number, to: number] {
  return [
    BEAT_CENTRE - Math.round(Math.min(samplesIn(360), 0.45 * roomBefore)),
    BEAT_CENTRE + Math.round(Math.min(clamp(0.55 * roomAfter, samplesIn(560), samplesIn(700)), roomAfter - QRS_REACH)),
  ];
}

/** About the straight line that fits best, which is drift. A high-pass would spread an ectopic beat over its neighbours. */
function powerAboutLine(samples: Float32Array): number {
  const places = centred(samples.map((value, i) => (Number.isNaN(value) ? NaN : i)));
  const slope = mean(places.map((place, i) => place * samples[i])) / power(places);
  return power(centred(addScaled(samples, places, -slope)));
}

/** Over all beats that are on time, those under an artefact too. */
function noiseRms(trace: Float32Array, rhythm: Rhythm): number | null {
  const [from, to] = ownPart(rhythm);
  const { residuals } = meanBeat(trace, rhythm.onTime);
  const powers = residuals.map((residual) =>
    powerAboutLine(residual.fill(NaN, BEAT_CENTRE - QRS_REACH, BEAT_CENTRE + QRS_REACH).subarray(from, to)),
  );
  // The mean holds a share of each beat's own noise.
  const rms = Math.sqrt((mean(powers) * residuals.length) / (residuals.length - 1));
  return Number.isFinite(rms) ? rms : null;
}

/** Null where too few beats are whole. The original decides which go in, and both means are of the same. */
export function averageLead(
  traces: BeforeAndAfter<Float32Array>,
  rhythm: Rhythm,
  levelOffset: number,
): AveragedLead | null {
  const level = both(traces, (trace) => withLevelBaseline(trace, rhythm, levelOffset));
  const beats = beatsToAverage(level.before, rhythm);
  if (beats.length === 0) return null;
  return {
    ...both(level, (trace) => meanBeat(trace, beats)),
    noiseRms: both(level, (trace) => noiseRms(trace, rhythm)),
  };
}

function stLevel(samples: Float32Array, { end }: Qrs): number {
  return levelAt(samples, end.at + ST_POINT);
}

/** Whether the ST level changes so differently from beat to beat that its mean change may be the original's noise. */
export function isStWithinNoise({ before, after }: AveragedLead, qrs: Qrs): boolean {
  const changes = before.residuals.map(
    (residual, beat) => stLevel(after.residuals[beat], qrs) - stLevel(residual, qrs),
  );
  const standardError = standardDeviation(changes) / Math.sqrt(changes.length - 1);
  return Math.abs(stLevel(after.samples, qrs) - stLevel(before.samples, qrs)) < CHANCE * standardError;
}

function meanBeatsOf(lead: AveragedLead, rhythm: Rhythm): MeanBeats {
  const [from, to] = ownPart(rhythm);
  const { before, after } = both(lead, ({ samples }) => Array.from(samples.subarray(from, to)));
  const furthest = placeOfMost(0, before.length - 1, (at) => Math.abs(after[at] - before[at]));
  const startMs = MS_PER_SAMPLE * (from - BEAT_CENTRE);
  return {
    rateHz: MEASURING_RATE_HZ,
    startMs,
    beatCount: lead.before.residuals.length,
    largestChange: { value: after[furthest] - before[furthest], atMs: startMs + MS_PER_SAMPLE * furthest },
    before,
    after,
  };
}

export function describeLead(
  { name, unit }: ComparedLead,
  lead: AveragedLead | null,
  rhythm: Rhythm | null,
  qrs: Qrs | null,
): LeadEvidence {
  const unmeasured = { before: null, after: null };
  const levels = lead && qrs ? both(lead, ({ samples }) => stLevel(samples, qrs)) : unmeasured;
  return {
    name,
    unit,
    noiseRms: lead?.noiseRms ?? unmeasured,
    stLevel: compare(levels, unit === 'mV' ? LIMITS.stMv : Infinity),
    meanBeats: lead && rhythm && meanBeatsOf(lead, rhythm),
  };
}
