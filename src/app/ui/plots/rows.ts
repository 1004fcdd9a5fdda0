// A row of a stack of traces, and what is worked out from rows alone. The screen and exported figures share it.
import type { ReactNode } from 'react';
import { DOUBT_KEYS, doubtBetween } from '../../../experiment/doubt.ts';
import type { TimeSpan } from '../../../experiment/setup.ts';
import type { Extent, Trace, TraceBand } from '../../../experiment/trace.ts';
import type { Doubt } from '../../../methods/doubt.ts';
import { clamp, extent } from '../../../signal/statistics.ts';
import { amplitude, formatClock, spell } from '../../../signal/text.ts';
import type { PlotLine } from './EcgPlot.tsx';
import { endOf } from './paper.ts';

/** A few letters at a moment: a beat's label under it, a finding of note, or the name of a lead that starts there. */
export interface TraceLabel {
  timeSeconds: number;
  text: string;
  kind: 'beat' | 'finding' | 'lead';
}

const DOUBT_NAMES: Record<Doubt['kind'], string> = { doubtful: 'Doubtful', 'no-ecg': 'No ECG found here' };

export interface TraceRow {
  label: string;
  /** A few quiet words after the label. */
  note?: string;
  /** The last is the one that the row is about. */
  lines: PlotLine[];
  band?: TraceBand;
  /** What the row should have room for. All rows get the scale that the tallest needs. */
  extent?: Extent;
  labels?: TraceLabel[];
  doubt?: Doubt[];
  /** Placed over the row, with `placeOn`. */
  overlay?: ReactNode;
}

/** What a flat or missing lead is given. */
const FALLBACK_MV = 2;

export function neededMv(rows: TraceRow[]): number {
  return Math.max(0, ...rows.map((row) => (row.extent && row.extent.max - row.extent.min) || 0)) || FALLBACK_MV;
}

/** Of a row's height, left free for its label where the trace allows. */
const HEADROOM_SHARE = 0.12;

/** Rounded to a small square or two, so that the baseline stands still while the view pans. */
export function centreMv({ extent: room }: TraceRow, rowMv: number): number {
  if (!room || Number.isNaN(room.min + room.max)) return 0;
  const headroomMv = clamp(0.92 * rowMv - (room.max - room.min), 0, HEADROOM_SHARE * rowMv);
  const step = rowMv / 32;
  return Math.round((room.min + room.max + headroomMv) / 2 / step) * step;
}

export function indexAt(trace: Trace, timeSeconds: number): number {
  return Math.round((timeSeconds - trace.startSeconds) / trace.stepSeconds);
}

export function valueAt(trace: Trace | undefined, timeSeconds: number): number {
  return trace?.values[indexAt(trace, timeSeconds)] ?? NaN;
}

/** Beyond this, beat labels would run into each other. */
const MOST_LABELS = 60;

export function visibleLabels({ labels = [] }: TraceRow, span: TimeSpan): TraceLabel[] {
  const visible = labels.filter(({ timeSeconds }) => timeSeconds >= span.startSeconds && timeSeconds < endOf(span));
  return [visible, visible.filter(({ kind }) => kind !== 'beat')].find(({ length }) => length <= MOST_LABELS) ?? [];
}

/** Cut to the span. */
export function visibleDoubt({ doubt = [] }: Pick<TraceRow, 'doubt'>, span: TimeSpan): Doubt[] {
  return doubtBetween(doubt, span.startSeconds, endOf(span));
}

/** The row's note, and the key to the shading that is in view. Words on the shading itself would hide the trace. */
export function noteOf(row: TraceRow, span: TimeSpan): string {
  const keys = new Set(visibleDoubt(row, span).map(({ kind }) => DOUBT_KEYS[kind]));
  return [row.note, ...[...keys].toSorted()].filter(Boolean).join(' · ');
}

export function describeRow({ label, lines, doubt }: TraceRow, span: TimeSpan, unit: string | null): string {
  const trace = lines.at(-1)?.trace;
  const { min, max } = extent(
    trace?.values.subarray(Math.max(0, indexAt(trace, span.startSeconds)), Math.max(0, indexAt(trace, endOf(span)))) ??
      [],
  );
  if (Number.isNaN(min)) return `${label}: nothing to show`;
  const when = `from ${formatClock(span.startSeconds, 1)} to ${formatClock(endOf(span), 1)}`;
  const warnings = visibleDoubt({ doubt }, span).map(
    ({ kind, startSeconds, endSeconds }) =>
      `${DOUBT_NAMES[kind]} from ${formatClock(startSeconds, 1)} to ${formatClock(endSeconds, 1)}`,
  );
  return [
    `${label} trace ${when}, between ${spell(amplitude(min, unit))} and ${spell(amplitude(max, unit))}`,
    ...warnings,
  ].join('. ');
}
