// Measures the original and the denoised leads on the same beats, and sets the two side by side.
import { findBadElectrode } from '../methods/bad-electrode.ts';
import { MATCH_SECONDS, matchBeats } from '../signal/beats.ts';
import { InputError } from '../signal/errors.ts';
import type { Stretch } from '../signal/samples.ts';
import { type BeforeAndAfter, type ComparedLead, type Evidence, LIMITS, type WaveMarks } from './evidence.ts';
import { findLevelOffset, type Intervals, intervalsOf } from './intervals.ts';
import { averageLead, describeLead, isStWithinNoise } from './lead.ts';
import { BEAT_CENTRE } from './mean-beat.ts';
import { both, compare } from './measurement.ts';
import { notesOn } from './notes.ts';
import { findBeats, findRhythm, meanInterval, type Rhythm } from './rhythm.ts';
import { typicalStretch } from './stretch.ts';
import { findUnrecorded, MEASURING_RATE_HZ, MS_PER_SAMPLE, toTrace } from './trace.ts';
import type { Edge } from './waves/edges.ts';
import { findWaves, NO_WAVES, type Waves } from './waves/waves.ts';

/** Where leads that were cut from a recording lay in it. */
export interface Place {
  startSample: number;
  /** Of the whole recording. */
  sampleCount: number;
}

function marksOf({ p, qrs, t }: Waves): WaveMarks {
  const timeOf = (edge?: Edge): number | null => (edge ? MS_PER_SAMPLE * (edge.at - BEAT_CENTRE) : null);
  return {
    pOnsetMs: timeOf(p?.onset),
    qrsOnsetMs: timeOf(qrs?.onset),
    qrsEndMs: timeOf(qrs?.end),
    tEndMs: timeOf(t?.end),
  };
}

/** Each side by its own beats, between the first and the last that both have: only a beat lost or gained then shows. */
function compareRates(rhythms: BeforeAndAfter<Rhythm | null>, traces: Float32Array[]): Evidence['heartRateBpm'] {
  const tolerance = MATCH_SECONDS * MEASURING_RATE_HZ;
  const { kept } = matchBeats(rhythms.before?.found ?? [], rhythms.after?.found ?? [], tolerance);
  const isShared = (beat: number): boolean =>
    kept.length < 2 || (beat >= kept[0] - tolerance && beat <= kept[kept.length - 1] + tolerance);
  const intervals = both(rhythms, (rhythm) => rhythm && meanInterval(rhythm.found.filter(isShared), traces));
  const { isFlagged } = compare(intervals, LIMITS.rrMs / MS_PER_SAMPLE);
  return { ...both(intervals, (interval) => interval && (60 * MEASURING_RATE_HZ) / interval), isFlagged };
}

/** The same as `gatherEvidence` for leads that are already cut to one of the stretches of stretch.ts. */
export function evidenceOfStretch(
  leads: ComparedLead[],
  rateHz: number,
  { startSample, sampleCount }: Place,
): Evidence {
  const pairs = leads.map(({ original, denoised }) => {
    const samples = both({ before: original, after: denoised }, (values) => Float32Array.from(values));
    const unrecorded = findUnrecorded(samples.before, rateHz);
    return both(samples, (side) => toTrace(side, rateHz, unrecorded));
  });
  const traces = { before: pairs.map(({ before }) => before), after: pairs.map(({ after }) => after) };
  const rhythms = both(traces, (side) => findRhythm(side, findBeats(side)));
  // Beats are lined up where there is less noise, unless the method has left none there.
  const rhythm = rhythms.after ?? rhythms.before;
  const levelOffset = rhythm ? findLevelOffset(rhythms.after ? traces.after : traces.before, rhythm) : 0;
  const averaged = pairs.map((pair) => rhythm && averageLead(pair, rhythm, levelOffset));
  const measured = averaged.filter((lead) => lead !== null);

  const before = rhythm
    ? findWaves(
        measured.map((lead) => lead.before),
        rhythm,
      )
    : NO_WAVES;
  const after = rhythm
    ? findWaves(
        measured.map((lead) => lead.after),
        rhythm,
        before,
      )
    : NO_WAVES;
  const intervals = both({ before, after }, intervalsOf);
  const compareInterval = (name: keyof Intervals): Evidence['prMs'] =>
    compare(
      both(intervals, (side) => side[name]),
      LIMITS[name],
    );
  // Both ST levels are read at one instant, or on a sloping segment a later J point would pass for a change of level.
  const qrs = before.qrs ?? after.qrs;

  const length = leads[0].original.length;
  const evidence = {
    startSeconds: startSample / rateHz,
    endSeconds: (startSample + length) / rateHz,
    isWholeRecording: length === sampleCount,
    beatCount: rhythm?.found.length ?? 0,
    heartRateBpm: compareRates(rhythms, traces.before),
    prMs: compareInterval('prMs'),
    qrsMs: compareInterval('qrsMs'),
    qtMs: compareInterval('qtMs'),
    marks: both({ before, after }, marksOf),
    leads: leads.map((lead, index) => describeLead(lead, averaged[index], rhythm, qrs)),
    badElectrode: findBadElectrode(leads, rateHz),
  };
  const noisyStLeads = evidence.leads.filter(
    ({ stLevel }, index) => stLevel.isFlagged && isStWithinNoise(averaged[index]!, qrs!),
  );
  return { ...evidence, notes: notesOn(evidence, noisyStLeads) };
}

function cut(values: ArrayLike<number>, { startSample, endSample }: Stretch): Float32Array {
  return Float32Array.from({ length: endSample - startSample }, (_, i) => values[startSample + i]);
}

/**
 * For leads that show one heart at one time. Up to a minute is measured whole, and of a longer recording 30 s with its
 * typical noise, so the work does not grow with the length.
 */
export function gatherEvidence(leads: ComparedLead[], rateHz: number): Evidence {
  if (leads.length === 0) throw new InputError('Evidence needs at least one lead.');
  if (!(rateHz > 0 && rateHz < Infinity))
    throw new InputError(`The sampling rate must be a number above zero, not ${rateHz}.`);
  const sampleCount = leads[0].original.length;
  const uneven = leads.find(
    ({ original, denoised }) => original.length !== sampleCount || denoised.length !== sampleCount,
  );
  if (uneven)
    throw new InputError(
      `Every trace must have ${sampleCount} samples, like the first, but lead ${uneven.name} has ${uneven.original.length} and, denoised, ${uneven.denoised.length}.`,
    );
  const stretch = typicalStretch(
    leads.map(({ original }) => (original instanceof Float32Array ? original : Float32Array.from(original))),
    rateHz,
  );
  return evidenceOfStretch(
    leads.map((lead) => ({ ...lead, original: cut(lead.original, stretch), denoised: cut(lead.denoised, stretch) })),
    rateHz,
    { startSample: stretch.startSample, sampleCount },
  );
}
