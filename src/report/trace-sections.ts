// The sections that hold traces: the sheet of all leads, and one lead's original above its result.
import { DOUBT_KEYS, isRateDoubtful } from '../experiment/doubt.ts';
import { gapsIn, pulseBpm } from '../experiment/no-ecg.ts';
import { endOf, type TimeSpan } from '../experiment/setup.ts';
import { snrDb } from '../signal/metrics.ts';
import { detectBeats } from '../signal/qrs.ts';
import { mean } from '../signal/statistics.ts';
import { formatNumber } from '../signal/text.ts';
import { cellsOf, type Cell } from './cells.ts';
import { emptyPart, spanOf, type LeadPart, type ReportContents } from './contents.ts';
import { joinFacts } from './drawing.ts';
import { WHOLE_PAGE_MM, type Section } from './pages.ts';
import { describeSpan } from './paper.ts';
import { labelOf } from './plan.ts';
import { drawRows, neededMm, type Row } from './rows.ts';
import type { Scale } from './scale.ts';

/** Three or two to a page. A pair that is left alone on a page may grow further. */
const PAIR_MM = { low: 50, high: 80, most: 110 };
/** A low pair is taken if its rows would overlap by no more than this. */
const OVERLAP_MM = 8;

type Side = 'original' | 'result';

function keyTo(cells: Cell[]): string {
  const kinds = new Set<string>(cells.flatMap(({ doubt }) => doubt.map(({ kind }) => kind)));
  return joinFacts(
    cells.some(({ lines }) => lines.length > 1) && 'grey is the clean trace',
    ...Object.entries(DOUBT_KEYS).map(([kind, key]) => kinds.has(kind) && key),
  );
}

function describeRate(bpm: number | null, { doubt, span }: Cell): string | null {
  return bpm === null ? null : `${formatNumber(bpm)} bpm${isRateDoubtful(doubt, span) ? ' (doubtful)' : ''}`;
}

function countedBpm({ lead, denoised, startSample, doubt }: LeadPart, span: TimeSpan): number | null {
  const { rateHz } = lead;
  const beatsSeconds = detectBeats(denoised, rateHz).map((seconds) => seconds + startSample / rateHz);
  const stretch = { startSample: span.startSeconds * rateHz, endSample: endOf(span) * rateHz };
  return pulseBpm(beatsSeconds, doubt, stretch, rateHz, gapsIn({ samples: denoised, startSample }, rateHz));
}

/** Where noise was added. Of several leads, the mean. */
function describeSnr(parts: LeadPart[], side: 'input' | 'denoised', span: TimeSpan): string | false {
  const values = parts.map((part) => {
    const own = emptyPart(part.lead, span);
    const from = own.startSample - part.startSample;
    const cut = (samples: Float32Array): Float32Array => samples.subarray(from, from + own.input.length);
    return part.clean ? snrDb(cut(part.clean), cut(part[side])) : NaN;
  });
  const snr = mean(values.filter(Number.isFinite));
  return Number.isFinite(snr) && `SNR ${formatNumber(snr, 1)} dB`;
}

/** The measurements, where they are of just what the sheet shows. Else the result's heart rate, from the rhythm lead. */
function figuresOf({ evidence, plan }: ReportContents, side: Side, rhythm: LeadPart, cell: Cell): (string | null)[] {
  if (plan.hasOverview || evidence.length !== 1)
    return [side === 'result' ? describeRate(countedBpm(rhythm, plan.span), cell) : null];
  const when = side === 'result' ? 'after' : 'before';
  const [{ heartRateBpm, prMs, qrsMs, qtMs }] = evidence;
  const intervals = Object.entries({ PR: prMs[when], QRS: qrsMs[when], QT: qtMs[when] });
  return [
    describeRate(heartRateBpm[when], cell),
    ...intervals.map(([name, ms]) => (ms === null ? `${name} –` : `${name} ${formatNumber(ms)} ms`)),
  ];
}

/** Each column shows its own share of the time, as on a cardiograph. A lead that ends sooner shows its last seconds. */
function sheetRows({ shown, plan }: ReportContents, rowCount: number): Record<Side, Cell>[][] {
  const seconds = plan.stripSeconds / Math.ceil(shown.length / rowCount);
  const cells = shown.map((part, index) => {
    const latest = Math.max(plan.span.startSeconds, endOf(spanOf(part)) - seconds);
    const startSeconds = Math.min(plan.span.startSeconds + Math.floor(index / rowCount) * seconds, latest);
    return cellsOf(part, { startSeconds, seconds }, labelOf(part.lead), plan.mmPerSecond);
  });
  return Array.from({ length: rowCount }, (_, row) => cells.filter((_, index) => index % rowCount === row));
}

/** A page for the result and one for the original, with their rows at the same heights. */
function sheetSections(contents: ReportContents, rowCount: number, scale: Scale): Section[] {
  const { shown, plan } = contents;
  const rhythmLead = shown.find((part) => /^(ML)?II$/i.test(labelOf(part.lead))) ?? shown[0];
  const rhythm = cellsOf(rhythmLead, plan.span, labelOf(rhythmLead.lead), plan.mmPerSecond);
  const grid = sheetRows(contents, rowCount);
  const columnCount = grid[0].length;
  const columnsOverlap = columnCount > 1 && plan.span.seconds < 0.95 * plan.stripSeconds;

  return (['result', 'original'] as const).map((side) => {
    const cellOf = (cells: Record<Side, Cell>): Cell => ({ ...cells[side], room: cells.result.room });
    const rows: Row[] = grid.map((cells) => ({ cells: cells.map(cellOf), columnCount }));
    if (columnCount > 1) rows.push({ cells: [cellOf(rhythm)], columnCount: 1 });
    return {
      title: side === 'result' ? 'Denoised' : rhythmLead.clean ? 'With added noise' : 'Original',
      facts: joinFacts(
        describeSpan(plan.span),
        columnsOverlap && 'the columns overlap in time',
        ...figuresOf(contents, side, rhythmLead, rhythm[side]),
        describeSnr(shown, side === 'result' ? 'denoised' : 'input', plan.span),
      ),
      key: keyTo(rows.flatMap(({ cells }) => cells)),
      leastMm: WHOLE_PAGE_MM,
      mostMm: WHOLE_PAGE_MM,
      isToScale: true,
      draw: (box) => drawRows(rows, box, scale),
    };
  });
}

export function pairSection(title: string, part: LeadPart, span: TimeSpan, scale: Scale): Section {
  const { original, result } = cellsOf(part, span, labelOf(part.lead), scale.mmPerSecond);
  const rowOf = (cell: Cell, what: string): Row => ({
    cells: [{ ...cell, label: `${cell.label} · ${what}` }],
    columnCount: 1,
  });
  const rows = [rowOf(original, part.clean ? 'with added noise' : 'original'), rowOf(result, 'denoised')];
  const [snrIn, snrOut] = [describeSnr([part], 'input', span), describeSnr([part], 'denoised', span)];
  return {
    title,
    facts: joinFacts(
      describeSpan(span),
      describeRate(countedBpm(part, span), result),
      snrIn && snrOut && `${snrIn} → ${snrOut.replace('SNR ', '')}`,
    ),
    key: keyTo([result]),
    leastMm: neededMm(rows, scale) > PAIR_MM.low + OVERLAP_MM ? PAIR_MM.high : PAIR_MM.low,
    mostMm: PAIR_MM.most,
    isToScale: true,
    draw: (box) => drawRows(rows, box, scale),
  };
}

export function traceSections(contents: ReportContents, scale: Scale): Section[] {
  const { rowCount, stripCount, stripSeconds, span } = contents.plan;
  if (rowCount !== null) return sheetSections(contents, rowCount, scale);
  return Array.from({ length: stripCount }, (_, index) => {
    const startSeconds = span.startSeconds + index * stripSeconds;
    const strip = { startSeconds, seconds: Math.min(stripSeconds, endOf(span) - startSeconds) };
    return contents.shown
      .filter((part, position) => (index === 0 && position === 0) || endOf(spanOf(part)) > startSeconds)
      .map((part) => pairSection(`Strip ${index + 1}`, part, strip, scale));
  }).flat();
}
