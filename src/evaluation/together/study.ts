// The flagship on a recording's leads together, against itself on each lead alone. See docs/benchmarks.md.
import { countMultiplyAdds } from '../../engine/graph/graph.ts';
import { flagship, TOGETHER_NETWORK } from '../../methods/networks/flagship.ts';
import type { Split } from '../../training/splits.ts';
import { once, withDenoiser } from '../checks.ts';
import { loadLabCases } from '../lab-benchmark.ts';
import type { Sources } from '../papers/scoring.ts';
import { type Column, figures, inTurn, type Row, type Table } from '../table.ts';
import { holterRows, twelveLeadRows } from './gains.ts';
import { HARM_PARTS } from './harm.ts';
import { holterSets, twelveLeadSets } from './lead-sets.ts';
import { setDenoisers } from './runners.ts';

export const TOGETHER_PARTS = ['twelveLead', 'holter', ...Object.keys(HARM_PARTS)];

const columns = (digits: number, ...labels: string[]): Column[] => labels.map((label) => ({ label, digits }));

/** Alone, one network runs on both polarities. Together, it runs once and the second network follows. */
function costRows(): Row[] {
  const [first, second] = [TOGETHER_NETWORK.firstPass!, TOGETHER_NETWORK].map(
    ({ graph }) => countMultiplyAdds(graph) / 1e6,
  );
  return Object.entries({ Alone: 2 * first, Together: first + second }).map(([label, millions]) => ({
    label,
    figures: figures([millions, millions / (2 * first)]),
  }));
}

/** Gains, harm, naming and cost, in that order. A part that is not asked for leaves its rows out. */
export function togetherTables(
  { records, models }: Sources,
  split: Split = 'test',
  parts = TOGETHER_PARTS,
): Promise<Table[]> {
  return withDenoiser(flagship, models, async (denoiser) => {
    const lab = await loadLabCases(records, split);
    const sources = { records, lab, denoiser, twelveLeadSets: once(() => twelveLeadSets(records, split)) };
    const ways = setDenoisers(denoiser);
    const twelveLead = parts.includes('twelveLead')
      ? await twelveLeadRows(await sources.twelveLeadSets(), lab.recordedNoise, ways)
      : { gains: [], naming: [] };
    const holter = parts.includes('holter')
      ? await holterRows(await holterSets(records, split), lab.recordedNoise, ways)
      : [];
    const harm = await inTurn(Object.entries(HARM_PARTS), async ([id, measure]) =>
      parts.includes(id) ? measure(sources) : [],
    );
    return [
      {
        title: 'Leads together: output SNR in dB, over all the leads',
        note: 'The flagship, with mixed noise on twelve-lead ECGs and on two-lead Holter recordings.',
        rowHeading: 'Noise',
        columns: columns(1, 'Each lead alone', 'Together', 'Added', 'Added, worst'),
        remarkHeading: 'Worst window',
        rows: [...twelveLead.gains, ...holter],
      },
      {
        title: 'Leads together: harm',
        note: 'The ST shift and the Q wave are put into two neighbouring leads, and their figures are means over records.',
        rowHeading: 'Check',
        columns: columns(2, 'Each lead alone', 'Together'),
        remarkHeading: 'Worst window, together',
        rows: harm.flat(),
      },
      {
        title: 'Naming the bad electrode, % of records',
        note: 'Where every electrode is noisy, to name one is wrong.',
        rowHeading: 'Noise',
        columns: columns(1, 'Right', 'Silent', 'Wrong'),
        rows: twelveLead.naming,
      },
      {
        title: 'The cost of ten seconds of each lead',
        note: 'In the networks, for any number of leads. The filters across the leads are not counted.',
        rowHeading: 'A lead',
        columns: [...columns(0, 'Million multiply-adds'), ...columns(2, 'Against alone')],
        rows: costRows(),
      },
    ];
  });
}
