// Finds, from the samples of one window, the leads that are sums of others: III, aVR, aVL and aVF, a column that
// comes twice, or the twelve leads that a monitor computes from five electrodes.
import { standardLeadName } from '../../formats/lead-names.ts';
import { addScaled, subtract } from '../../signal/samples.ts';
import { extent } from '../../signal/statistics.ts';
import type { Fault } from './faults.ts';
import { LeadSpace } from './lead-space.ts';

export interface Term {
  lead: number;
  weight: number;
}

/** Leads are compared by their change over this time, which is blind to an offset and to both kinds of mains. */
const LAG_SECONDS = 0.1;
/** With less to go by, a lead may be a sum of many others by chance. */
const LEAST = { seconds: 0.5, samples: 100 };
/** Rounding leaves 0.41 steps in a change, as a root mean square. Round weights may miss by a whole step. */
const FITTED_STEPS = 0.6;
const FLOAT_PRECISION = 4e-7;
/** Of a lead's size: a sum that misses by more is no sum, however coarse the steps. */
const MOST_MISSED_SHARE = 0.2;
/** Any limb lead is a sum of two others with weights in quarters. */
const WEIGHT_STEP = 0.25;
/** Round weights are the true ones where they miss by no more than this many times what the best weights do. */
const ROUND_SLACK = 1.1;
/** Filtering hides a file's steps. Round weights may then miss by this share of what tells their terms apart. */
const FILTERED_SHARE = 0.1;
/** Rounding is even. A miss that peaks at more than this many times its size is something that the lead recorded. */
const MOST_CREST = 8;

/** The smallest step between samples, and no finer than the numbers themselves. */
function resolutionOf(window: Float32Array): number {
  let smallest = Infinity;
  for (let i = 1; i < window.length; i++) {
    const step = Math.abs(window[i] - window[i - 1]);
    if (step > 0 && step < smallest) smallest = step;
  }
  const { min, max } = extent(window);
  return Math.max(smallest, FLOAT_PRECISION * Math.max(-min, max));
}

function countGaps(values: Float32Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) count++;
  return count;
}

const toTerms = (weights: number[]): Term[] => weights.flatMap((weight, lead) => (weight ? [{ lead, weight }] : []));

interface Sum {
  lead: number;
  terms: Term[];
  /** Otherwise it may be chance: V5 can lie very near the mean of V4 and V6. */
  isSure: boolean;
}

/** How the space's basis gives `lead`, if it does. */
function findSum(lead: number, space: LeadSpace, resolutions: number[]): Sum | null {
  const stepOf = (weights: number[]): number =>
    Math.hypot(resolutions[lead], ...toTerms(weights).map((term) => term.weight * resolutions[term.lead]));
  const best = space.fit(lead);
  const round = best.map((weight) => WEIGHT_STEP * Math.round(weight / WEIGHT_STEP));
  const isRound = space.miss(lead, round) <= Math.max(stepOf(round), ROUND_SLACK * space.miss(lead, best));
  const weights = isRound ? round : best;
  const [terms, miss] = [toTerms(weights), space.miss(lead, weights)];
  if (terms.length === 0 || !(miss <= MOST_MISSED_SHARE * space.sizeOf(lead))) return null;

  const rounding = (isRound ? 1 : FITTED_STEPS) * stepOf(weights);
  // Not a share of the leads' own size: loud noise on a shared electrode makes all the chest leads look alike.
  const isFilteredSum =
    isRound && terms.length === 2 && miss <= FILTERED_SHARE * space.spread(terms[0].lead, terms[1].lead);
  if (miss > rounding && !isFilteredSum) return null;

  const missed = terms.reduce((rest, term) => addScaled(rest, space.leads[term.lead], -term.weight), space.leads[lead]);
  const { min, max } = extent(missed);
  if (Math.max(-min, max) > MOST_CREST * Math.max(miss, rounding)) return null;
  return { lead, terms, isSure: miss <= rounding || terms.every(({ weight }) => Math.abs(weight) === 1) };
}

/** A doubtful sum counts where another has the same terms, as limb leads do. */
function findSums(leads: number[], space: LeadSpace, resolutions: number[]): Sum[] {
  const sums = leads.flatMap((lead) => findSum(lead, space, resolutions) ?? []);
  const leadsOf = ({ terms }: Sum): string => terms.map(({ lead }) => lead).join();
  return sums.filter((sum) => sum.isSure || sums.some((other) => other !== sum && leadsOf(other) === leadsOf(sum)));
}

/**
 * The terms of each derived lead, by its position. A term is never derived itself, and has no gap that the sum lacks.
 * The terms are I and II where the names tell, then a faulty lead, lest it be drawn from others, then whichever lead
 * is least like those already chosen.
 */
export function findDerivedLeads(
  windows: Float32Array[],
  rateHz: number,
  { names = [], faults = [] }: { names?: string[]; faults?: (Fault | null)[] } = {},
): Map<number, Term[]> {
  const lag = Math.max(1, Math.round(LAG_SECONDS * rateHz));
  const changes = windows.map((window) => subtract(window.subarray(lag), window));
  const resolutions = windows.map(resolutionOf);
  const gapCounts = changes.map(countGaps);
  const rank = (lead: number): number =>
    ['I', 'II'].includes(standardLeadName(names[lead] ?? '') ?? '') ? 2 : Number(Boolean(faults[lead]));

  const derived = new Map<number, Term[]>();
  const measured: number[] = [];
  let waiting = [...windows.keys()].toSorted((a, b) => gapCounts[a] - gapCounts[b]);
  // Each round takes the leads that have the same gaps, over the time that they cover. Mostly one round takes all.
  while (waiting.length > 0) {
    const [first] = waiting;
    const cut =
      gapCounts[first] === 0
        ? changes
        : changes.map((values) => values.filter((_, i) => Number.isFinite(changes[first][i])));
    if (cut[first].length < Math.max(LEAST.samples, LEAST.seconds * rateHz)) break;
    const covers = (lead: number): boolean => gapCounts[lead] === 0 || cut[lead].every(Number.isFinite);
    let candidates = waiting.filter(covers);
    waiting = waiting.filter((lead) => !candidates.includes(lead));

    const space = new LeadSpace(cut);
    for (const lead of measured.filter(covers)) space.add(lead);
    while (candidates.length > 0) {
      for (const { lead, terms } of findSums(candidates, space, resolutions)) derived.set(lead, terms);
      const [next, ...rest] = candidates
        .filter((lead) => !derived.has(lead))
        .toSorted((a, b) => rank(b) - rank(a) || space.distanceOf(b) - space.distanceOf(a));
      candidates = rest;
      if (next === undefined) break;
      space.add(next);
      measured.push(next);
    }
  }
  return derived;
}
