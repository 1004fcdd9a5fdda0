// Windows of all the leads of one heart. Sums of other leads are summed again afterwards, faulty leads are run
// alone, and the rest are run together.
import { correlation } from '../../signal/metrics.ts';
import { addScaled, regrouped, subtract } from '../../signal/samples.ts';
import { clamp } from '../../signal/statistics.ts';
import type { DenoisedWindow, Denoiser } from '../method.ts';
import { runWindows } from '../run-windows.ts';
import { findDerivedLeads, type Term } from './derived.ts';
import { findFault, withoutIdleTime } from './faults.ts';

/** What `runTogether` takes. */
const MOST_LEADS_TOGETHER = 15;
/** Of two leads' errors: that of leads which share one of two equally noisy electrodes. No band shrinks to nothing. */
const MOST_LIKENESS = 0.5;

/** As few runs as will hold the leads, of about one size. Neighbours stay together. */
function splitIntoRuns(leads: number[]): number[][] {
  const count = Math.ceil(leads.length / MOST_LEADS_TOGETHER);
  const border = (run: number): number => Math.round((run * leads.length) / count);
  return Array.from({ length: count }, (_, run) => leads.slice(border(run), border(run + 1)));
}

interface DenoisedTerm extends DenoisedWindow {
  weight: number;
  /** What was removed, from sample to sample, which leaves drift out. */
  noise: Float32Array;
}

/** Errors are taken to be as alike as the noises that they come from, so the noise of a shared electrode cancels. */
function bandOfSum(terms: DenoisedTerm[]): Float32Array | undefined {
  const squares = new Float64Array(terms[0].samples.length);
  for (const [index, one] of terms.entries()) {
    for (const other of terms.slice(0, index + 1)) {
      if (!one.errorBand || !other.errorBand) return undefined;
      const likeness = (): number => clamp(correlation(one.noise, other.noise) || 0, -MOST_LIKENESS, MOST_LIKENESS);
      const factor = one.weight * other.weight * (one === other ? 1 : 2 * likeness());
      for (let i = 0; i < squares.length; i++) squares[i] += factor * one.errorBand[i] * other.errorBand[i];
    }
  }
  return new Float32Array(squares.map((square) => Math.sqrt(Math.max(0, square))));
}

function sumOf(terms: DenoisedTerm[]): DenoisedWindow {
  const zeros: Float32Array = new Float32Array(terms[0].samples.length);
  const samples = terms.reduce((sum, term) => addScaled(sum, term.samples, term.weight), zeros);
  return { samples, errorBand: bandOfSum(terms) };
}

/** Leads are given by their position in `windows`. */
interface WindowPlan {
  windows: Float32Array[];
  derived: Map<number, Term[]>;
  runs: number[][];
  outputs: Map<number, DenoisedWindow>;
}

function planWindow(windows: Float32Array[], rateHz: number, names?: string[]): WindowPlan {
  const live = withoutIdleTime(windows, rateHz);
  const faults = live.map((window) => findFault(window, rateHz));
  const derived = findDerivedLeads(live, rateHz, { names, faults });
  const measured = [...windows.keys()].filter((lead) => !derived.has(lead) && windows[lead].some(Number.isFinite));
  const sound = measured.filter((lead) => !faults[lead]);
  const faulty = measured.filter((lead) => faults[lead]);
  return { windows, derived, runs: [...splitIntoRuns(sound), ...faulty.map((lead) => [lead])], outputs: new Map() };
}

function withDerivedLeads({ windows, derived, outputs }: WindowPlan): (DenoisedWindow | undefined)[] {
  const withOutput = ({ lead, weight }: Term): DenoisedTerm[] => {
    const output = outputs.get(lead);
    if (!output) return [];
    const removed = subtract(windows[lead], output.samples);
    return [{ ...output, weight, noise: subtract(removed.subarray(1), removed) }];
  };
  return windows.map((_, lead) => {
    const terms = derived.get(lead);
    return terms ? sumOf(terms.flatMap(withOutput)) : outputs.get(lead);
  });
}

/** For each of several windows, its leads. Gives nothing for a lead that is missing throughout its window. */
export async function runLeads(
  denoiser: Denoiser,
  batch: Float32Array[][],
  rateHz: number,
  names?: string[],
): Promise<(DenoisedWindow | undefined)[][]> {
  if (!denoiser.runTogether) throw new RangeError('This method takes one lead at a time.');
  const plans = batch.map((windows) => planWindow(windows, rateHz, names));
  const runs = plans.flatMap((plan) => plan.runs.map((leads) => leads.map((lead) => ({ plan, lead }))));
  const [shared, lone] = [runs.filter(({ length }) => length > 1), runs.filter(({ length }) => length === 1)];
  const joint: Denoiser = {
    ...denoiser,
    run: async (windows, methodHz) => (await denoiser.runTogether!(regrouped(windows, shared), methodHz)).flat(),
  };
  for (const [method, members] of [
    [joint, shared.flat()],
    [denoiser, lone.flat()],
  ] as const) {
    if (members.length === 0) continue;
    const results = await runWindows(
      method,
      members.map(({ plan, lead }) => plan.windows[lead]),
      rateHz,
    );
    for (const [index, { plan, lead }] of members.entries()) plan.outputs.set(lead, results[index]);
  }
  return plans.map(withDerivedLeads);
}
