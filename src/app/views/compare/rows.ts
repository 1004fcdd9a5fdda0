// Several methods' results as rows of traces.
import { shifted } from '../../../experiment/framing.ts';
import type { InputTraces, Traces } from '../../../experiment/traces.ts';
import { formatSigned } from '../../../signal/text.ts';
import { snrGainDb } from '../../../signal/metrics.ts';
import { beatLabels, resultRow } from '../../panels/rows.ts';
import type { Answer } from '../../state/request-queue.ts';
import type { PlotLine } from '../../ui/plots/EcgPlot.tsx';
import type { TraceRow } from '../../ui/plots/rows.ts';
import type { ComparedMethod } from './compared.ts';

export interface MethodAnswer extends Answer<Traces> {
  method: ComparedMethod;
}

function inputRow(inputs?: InputTraces): TraceRow {
  return {
    label: inputs?.quality ? 'Original' : 'Noisy',
    note: 'what every method is given',
    lines: [{ trace: inputs?.input, colour: 'noisy' }],
    extent: inputs?.inputExtent,
    labels: beatLabels(inputs?.labels),
  };
}

function gainNoteOf({ value, error }: MethodAnswer): string | undefined {
  if (error) return 'failed: see the table';
  const gainDb = snrGainDb(value?.inputs.reference?.snrDb, value?.outputs.score?.metrics.snrDb);
  return Number.isNaN(gainDb) ? undefined : `${formatSigned(gainDb, 1)} dB`;
}

/** A trace that is being replaced is drawn faint. */
function lineOf({ method, value, latest }: MethodAnswer): PlotLine {
  return { trace: latest?.outputs.denoised, colour: method.colour, faint: !value };
}

export function stackedRows(inputs: InputTraces | undefined, entries: MethodAnswer[]): TraceRow[] {
  const rows = entries.map((entry) => {
    const { name } = entry.method;
    const options = { hasReference: true, methodName: name, showsOriginal: false };
    const row = resultRow(entry.latest ?? {}, options);
    return { ...row, label: name, note: gainNoteOf(entry), lines: row.lines.with(-1, lineOf(entry)), band: undefined };
  });
  return [inputRow(inputs), ...rows];
}

export function overlaidRows(inputs: InputTraces | undefined, entries: MethodAnswer[]): TraceRow[] {
  const timeBase = inputs?.input;
  const lines = entries.map(lineOf).map(({ trace, ...line }) => {
    const fits = trace?.startSeconds === timeBase?.startSeconds && trace?.values.length === timeBase?.values.length;
    return { ...line, trace: fits ? trace : undefined };
  });
  const reference: PlotLine[] = inputs?.reference ? [{ trace: inputs.reference.clean, colour: 'clean' }] : [];
  const level = entries[0]?.value?.outputs.denoisedLevel ?? 0;
  return [
    inputRow(inputs),
    {
      label: inputs?.reference ? 'Clean' : 'Denoised',
      note: inputs?.reference ? 'over every method, in the table’s colours' : 'in the table’s colours',
      lines: [...lines.toReversed(), ...reference],
      extent: inputs && shifted(inputs.ecgExtent, level),
    },
  ];
}
