// Tells which leads show one heart at one time: their QRS complexes coincide. Leads are parted only on good evidence,
// since a lead too noisy to show its beats is the one that most needs the others. The limits were chosen on the
// training records of PTB-XL and of the MIT-BIH Arrhythmia and Malignant Ventricular Ectopy databases.
import { findAlikeBeats } from '../../signal/alike-beats.ts';
import { butterworth, filterZeroPhase } from '../../signal/filters.ts';
import { correlation } from '../../signal/metrics.ts';
import { detectBeats } from '../../signal/qrs.ts';
import { findLeadOff } from '../../signal/quality.ts';
import { bridgeGaps } from '../../signal/samples.ts';
import { mean, median } from '../../signal/statistics.ts';

interface Pulse {
  /** The size of the signal in the QRS band, at `ENVELOPE_HZ`. NaN where the lead is off. */
  envelope: Float32Array;
  /** Most of its beats are alike and stand out. Noise and fibrillation have no such beats. */
  isClear(): boolean;
}

const QRS_BAND = { lowHz: 6, highHz: 30 };
const SMOOTHING_HZ = 6;
const ENVELOPE_HZ = 50;
const CLEAR = { alikeShare: 0.5, beatCount: 2, prominence: 3 };
/** A lead is judged if this share of its excerpts is clear. */
const JUDGED_SHARE = 1 / 3;
/** Envelopes of one heart correlate at about 0.9, and those of two at about 0. */
const LEAST_LIKENESS = 0.45;
/** A printout's columns are this short, and their few beats often nearly coincide. */
const PRINTOUT = { seconds: 5.5, leastLikeness: 0.8 };

function pulseOf(excerpt: Float32Array, rateHz: number): Pulse {
  const inBand = filterZeroPhase(butterworth(2, QRS_BAND, rateHz), bridgeGaps(excerpt), rateHz);
  const squares = new Float32Array(inBand.length);
  for (let i = 0; i < squares.length; i++) squares[i] = inBand[i] * inBand[i];
  const energy = filterZeroPhase(butterworth(1, { highHz: SMOOTHING_HZ }, rateHz), squares, rateHz);
  for (const { startSample, endSample } of findLeadOff(excerpt, rateHz)) energy.fill(NaN, startSample, endSample);
  const sizeAt = (seconds: number): number => Math.sqrt(Math.max(0, energy[Math.floor(seconds * rateHz)]));
  const length = Math.floor((ENVELOPE_HZ * excerpt.length) / rateHz);
  const envelope = Float32Array.from({ length }, (_, i) => sizeAt(i / ENVELOPE_HZ));

  function isClear(): boolean {
    const beats = detectBeats(excerpt, rateHz);
    const alike = findAlikeBeats(inBand, rateHz, beats);
    return (
      alike.length >= Math.max(CLEAR.beatCount, CLEAR.alikeShare * beats.length) &&
      median(alike.map(sizeAt)) >= CLEAR.prominence * median(envelope)
    );
  }
  return { envelope, isClear };
}

/** Over the time that both recorded. Leads that hardly overlap are of different times. */
function likenessOf(one: Pulse, other: Pulse): number {
  let sharedCount = 0;
  for (let i = 0; i < one.envelope.length; i++) if (!Number.isNaN(one.envelope[i] + other.envelope[i])) sharedCount++;
  return sharedCount < Math.min(ENVELOPE_HZ, one.envelope.length) ? 0 : correlation(one.envelope, other.envelope);
}

/** Joins the two most alike groups, for as long as their leads are alike on average or nothing is known of them. */
function cluster(leads: number[], likeness: number[][], least: number): number[][] {
  const between = (one: number[], other: number[]): number => {
    const average = mean(one.flatMap((a) => other.map((b) => likeness[a][b])));
    return Number.isNaN(average) ? least : average;
  };
  const groups = leads.map((lead) => [lead]);
  for (;;) {
    let best = { first: -1, second: -1, likeness: -Infinity };
    for (let second = 1; second < groups.length; second++) {
      for (let first = 0; first < second; first++) {
        const value = between(groups[first], groups[second]);
        if (value > best.likeness) best = { first, second, likeness: value };
      }
    }
    if (best.likeness < least) return groups;
    groups[best.first].push(...groups.splice(best.second, 1)[0]);
  }
}

/** Positions of leads, a list for each heart and time, all in order. Each lead gives excerpts of the same times. */
export function groupByHeart(excerptsByLead: Float32Array[][], rateHz: number): number[][] {
  const pulses = excerptsByLead.map((excerpts) => excerpts.map((excerpt) => pulseOf(excerpt, rateHz)));
  const all = [...pulses.keys()];
  const byExcerpt = all.map((a) =>
    all.slice(0, a).map((b) => pulses[a].map((pulse, i) => likenessOf(pulse, pulses[b][i]))),
  );
  // The usual case needs no search for beats, which costs the most.
  if (byExcerpt.flat(2).every((value) => value >= LEAST_LIKENESS)) return [all];

  const isClear = pulses.map((own) => own.map((pulse) => pulse.isClear()));
  const judged = all.filter((lead) => mean(isClear[lead].map(Number)) >= JUDGED_SHARE);
  const lower = byExcerpt.map((pairs, a) =>
    pairs.map((values, b) => mean(values.filter((_, i) => isClear[a][i] && isClear[b][i]))),
  );
  const likeness = all.map((a) => all.map((b) => lower[Math.max(a, b)][Math.min(a, b)]));

  let groups = cluster(judged, likeness, LEAST_LIKENESS);
  if (groups.length < 2) return [all];
  const isPrintout = excerptsByLead[0][0].length <= PRINTOUT.seconds * rateHz;
  if (isPrintout) groups = cluster(judged, likeness, PRINTOUT.leastLikeness);

  // Here a wrong guess would mend a lead from another heart, so an unclear lead needs some likeness to join.
  const toGroup = (lead: number, group: number[]): number =>
    mean(group.flatMap((other) => pulses[lead].map((pulse, i) => likenessOf(pulse, pulses[other][i])))) || 0;
  const joined = groups.map((group) => [...group]);
  for (const lead of all.filter((position) => !judged.includes(position))) {
    const scores = groups.map((group) => toGroup(lead, group));
    const best = Math.max(...scores);
    if (best >= LEAST_LIKENESS) joined[scores.indexOf(best)].push(lead);
    else joined.push([lead]);
  }
  return joined.map((group) => group.toSorted((a, b) => a - b)).toSorted(([a], [b]) => a - b);
}
