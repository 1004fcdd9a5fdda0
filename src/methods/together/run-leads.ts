// One window of all the leads of one heart. Sums of other leads are summed again afterwards, faulty leads are run
// alone, and the rest are run together.
import { addScaled } from '../../signal/samples.ts';
import type { DenoisedWindow, Denoiser } from '../method.ts';
import { runWindows } from '../run-windows.ts';
import { findDerivedLeads, type Term } from './derived.ts';
import { findFault, withoutIdleTime } from './faults.ts';

/** What `runTogether` takes. */
export const MOST_LEADS_TOGETHER = 15;

/** As few runs as will hold the leads, of about one size. Neighbours stay together. */
function splitIntoRuns(leads: number[]): number[][] {
  const count = Math.ceil(leads.length / MOST_LEADS_TOGETHER);
  const border = (run: number): number => Math.round((run * leads.length) / count);
  return Array.from({ length: count }, (_, run) => leads.slice(border(run), border(run + 1)));
}

/** The terms' errors are taken as independent, so their bands add in squares. */
function sumOf(terms: (DenoisedWindow & { weight: number })[]): DenoisedWindow {
  const zeros: Float32Array = new Float32Array(terms[0].samples.length);
  const samples = terms.reduce((sum, term) => addScaled(sum, term.samples, term.weight), zeros);
  const squares = new Float64Array(samples.length);
  for (const { errorBand, weight } of terms) {
    if (!errorBand) return { samples };
    for (let i = 0; i < squares.length; i++) squares[i] += weight * weight * errorBand[i] * errorBand[i];
  }
  return { samples, errorBand: new Float32Array(squares.map(Math.sqrt)) };
}

/** Gives nothing for a lead that is missing throughout the window. */
export async function runLeads(
  denoiser: Denoiser,
  windows: Float32Array[],
  rateHz: number,
  names?: string[],
): Promise<(DenoisedWindow | undefined)[]> {
  const { runTogether } = denoiser;
  if (!runTogether) throw new RangeError('This method takes one lead at a time.');
  const live = withoutIdleTime(windows, rateHz);
  const faults = live.map((window) => findFault(window, rateHz));
  const derived = findDerivedLeads(live, rateHz, { names, faults });
  const measured = [...windows.keys()].filter((lead) => !derived.has(lead) && windows[lead].some(Number.isFinite));

  const sound = measured.filter((lead) => !faults[lead]);
  const faulty = measured.filter((lead) => faults[lead]);
  const joint: Denoiser = { ...denoiser, run: runTogether.bind(denoiser) };
  const outputs = new Map<number, DenoisedWindow>();
  for (const leads of [...splitIntoRuns(sound), ...faulty.map((lead) => [lead])]) {
    const inputs = leads.map((lead) => windows[lead]);
    const results = await runWindows(leads.length > 1 ? joint : denoiser, inputs, rateHz);
    for (const [index, lead] of leads.entries()) outputs.set(lead, results[index]);
  }

  const withOutput = ({ lead, weight }: Term): (DenoisedWindow & { weight: number })[] => {
    const output = outputs.get(lead);
    return output ? [{ ...output, weight }] : [];
  };
  return windows.map((_, lead) => {
    const terms = derived.get(lead);
    return terms ? sumOf(terms.flatMap(withOutput)) : outputs.get(lead);
  });
}
