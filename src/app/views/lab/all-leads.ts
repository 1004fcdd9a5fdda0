// Every lead at once: the standard three rows of four where all twelve are there, else a row for each.
import type { TimeSpan } from '../../../experiment/setup.ts';
import type { Trace } from '../../../experiment/trace.ts';
import type { LeadTraces } from '../../../experiment/traces.ts';
import { TWELVE_LEADS } from '../../../formats/lead-names.ts';
import type { PlotLine } from '../../ui/plots/EcgPlot.tsx';
import { indexAt, visibleDoubt, type TraceRow } from '../../ui/plots/rows.ts';

const [ROWS, COLUMNS] = [3, 4];

/** `both` is the denoised trace with the original faint behind it. */
export type Shown = 'denoised' | 'original' | 'both';

interface LeadRow extends TraceRow {
  lines: (PlotLine & { trace: Trace })[];
}

function levelled(trace: Trace, level: number): Trace {
  return { ...trace, values: trace.values.map((value) => value - level) };
}

/** One lead's row, with its baseline moved to zero. */
function levelledRow({ name, inputs, outputs }: LeadTraces, shown: Shown): LeadRow {
  const original = {
    trace: levelled(inputs.input, inputs.inputLevel),
    colour: 'noisy',
    faint: shown === 'both',
  } as const;
  const denoised = { trace: levelled(outputs.denoised, outputs.denoisedLevel), colour: 'denoised' } as const;
  return {
    label: name,
    lines: { denoised: [denoised], original: [original], both: [original, denoised] }[shown],
    extent: inputs.ecgExtent,
    doubt: outputs.doubt,
  };
}

function joinTraces([first, ...rest]: Trace[], columns: TimeSpan[]): Trace {
  const trace = { ...first, values: first.values.slice() };
  for (const [index, { values }] of rest.entries()) {
    const start = Math.min(trace.values.length, Math.max(0, indexAt(trace, columns[index + 1].startSeconds)));
    trace.values.set(values.subarray(start), start);
    trace.values[start] = NaN;
  }
  return trace;
}

/** Each lead takes its quarter of the span, as on a printed ECG. */
function joinColumns(cells: LeadRow[], span: TimeSpan): TraceRow {
  const [first] = cells;
  const columns = cells.map((_, column) => ({
    startSeconds: span.startSeconds + (column * span.seconds) / COLUMNS,
    seconds: span.seconds / COLUMNS,
  }));
  const extents = cells.flatMap(({ extent }) => (extent && !Number.isNaN(extent.min) ? [extent] : []));
  return {
    label: first.label,
    lines: first.lines.map((line, index) => ({
      ...line,
      trace: joinTraces(
        cells.map(({ lines }) => lines[index].trace),
        columns,
      ),
    })),
    extent:
      extents.length > 0
        ? { min: Math.min(...extents.map(({ min }) => min)), max: Math.max(...extents.map(({ max }) => max)) }
        : undefined,
    labels: cells
      .map(({ label }, column) => ({ text: label, timeSeconds: columns[column].startSeconds, kind: 'lead' as const }))
      .slice(1),
    doubt: cells.flatMap((cell, column) => visibleDoubt(cell, columns[column])),
  };
}

export function rowsOfLeads(leads: LeadTraces[], shown: Shown): TraceRow[] {
  return leads.map((lead) => levelledRow(lead, shown));
}

/** `leads` are the twelve in their standard order. */
export function twelveLeadRows(leads: LeadTraces[], span: TimeSpan, shown: Shown): TraceRow[] {
  const cells = leads.map((lead, index) => levelledRow({ ...lead, name: TWELVE_LEADS[index] }, shown));
  return Array.from({ length: ROWS }, (_, row) =>
    joinColumns(
      cells.filter((_, index) => index % ROWS === row),
      span,
    ),
  );
}
