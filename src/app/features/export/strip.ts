// One row of ECG paper as shapes, for pictures and reports. They are always ink on white, whatever the page's theme.
import type { Box, DrawnShape } from '../../../experiment/export/drawing.ts';
import type { TimeSpan } from '../../../experiment/setup.ts';
import type { Trace } from '../../../experiment/trace.ts';
import { formatClock } from '../../../signal/text.ts';
import type { Colour } from '../../ui/plots/palette.ts';
import { endOf, multiplesBetween, pulseMv, type PaperGrid } from '../../ui/plots/paper.ts';
import { centreMv, indexAt, noteOf, visibleDoubt, visibleLabels, type TraceRow } from '../../ui/plots/rows.ts';

export const INK = {
  text: '#191d24',
  muted: '#59616d',
  minor: '#f8e0dc',
  major: '#e8b1a8',
  doubt: '#f0b429',
  finding: '#b3261e',
};
const LINE_INKS: Partial<Record<Colour, string>> = {
  clean: '#222a36',
  noisy: '#b84e00',
  denoised: '#0a5fc4',
  error: '#a63a78',
};
const FAINT_INK = '#a7aaaf';

/** Left of the trace, for the calibration pulse. */
export const GUTTER_MM = 10;
/** Above the paper, for the row's label. */
export const HEADING_MM = 5;
const SMALLEST_SPACING_MM = 0.8;
const HATCH_MM = 3;

export interface PrintedStrip {
  row: TraceRow;
  /** Of the paper, with its gutter. */
  box: Box;
  span: TimeSpan;
  paper: PaperGrid;
  unit: string | null;
}

interface Projection {
  x(timeSeconds: number): number;
  y(mv: number): number;
}

function mm(value: number): number {
  return Math.round(100 * value) / 100;
}

export function rectangle({ x, y, width, height }: Box): string {
  return `M${mm(x)} ${mm(y)}h${mm(width)}v${mm(height)}h${mm(-width)}z`;
}

/** Counted from the box's corner, so that it fits the box. */
function grid(box: Box, stepX: number, stepY: number, colour: string, width: number): DrawnShape[] {
  if (Math.min(stepX, stepY) < SMALLEST_SPACING_MM) return [];
  const across = multiplesBetween(-GUTTER_MM, box.width - GUTTER_MM, stepX).map(
    (x) => `M${mm(box.x + GUTTER_MM + x)} ${mm(box.y)}v${mm(box.height)}`,
  );
  const down = multiplesBetween(0, box.height, stepY).map((y) => `M${mm(box.x)} ${mm(box.y + y)}h${mm(box.width)}`);
  return [{ kind: 'path', path: [...across, ...down].join(''), colour, width }];
}

/** The runs between gaps, each as its points. */
function runsOf(trace: Trace, span: TimeSpan, { x, y }: Projection): string[][] {
  const runs: string[][] = [[]];
  const last = Math.min(trace.values.length - 1, indexAt(trace, endOf(span)));
  for (let i = Math.max(0, indexAt(trace, span.startSeconds)); i <= last; i++) {
    if (Number.isFinite(trace.values[i]))
      runs.at(-1)?.push(`${mm(x(trace.startSeconds + i * trace.stepSeconds))} ${mm(y(trace.values[i]))}`);
    else if (runs.at(-1)?.length) runs.push([]);
  }
  return runs.filter((run) => run.length > 1);
}

function pulse({ box, paper, unit }: PrintedStrip, { x, y }: Projection): DrawnShape[] {
  const [heightMm, squareMm] = [y(0) - y(pulseMv(paper)), y(0) - y(paper.squareMv)];
  const footY = box.y + Math.round((box.height + heightMm) / 2 / squareMm) * squareMm;
  const widthMm = Math.min(5, x(paper.squareSeconds) - x(0));
  return [
    {
      kind: 'path',
      path: `M${box.x + 0.5} ${mm(footY)}h1.5v${mm(-heightMm)}h${mm(widthMm)}v${mm(heightMm)}h1.5`,
      colour: INK.text,
      width: 0.25,
    },
    { kind: 'text', text: `${pulseMv(paper)} ${unit ?? ''}`, x: box.x + 1, y: footY + 3, size: 2.4, colour: INK.muted },
  ];
}

function traces({ row, box, span }: PrintedStrip, projection: Projection): DrawnShape[] {
  const inkOf = (colour: Colour): string => LINE_INKS[colour] ?? INK.text;
  const lines = row.lines.flatMap(({ trace, colour, faint }): DrawnShape[] => {
    const path =
      trace &&
      runsOf(trace, span, projection)
        .map((run) => `M${run.join('L')}`)
        .join('');
    return path ? [{ kind: 'path', path, colour: faint ? FAINT_INK : inkOf(colour), width: 0.25, clip: box }] : [];
  });
  if (!row.band) return lines;
  const [highs, lows] = [row.band.high, row.band.low].map((edge) => runsOf(edge, span, projection));
  const path = highs.map((run, index) => `M${[...run, ...(lows[index] ?? []).toReversed()].join('L')}z`).join('');
  return [{ kind: 'area', path, colour: inkOf('denoised'), opacity: 0.18, clip: box }, ...lines];
}

function marks({ row, box, span }: PrintedStrip, { x }: Projection): DrawnShape[] {
  const bottom = box.y + box.height;
  const doubt = visibleDoubt(row, span).flatMap(({ kind, startSeconds, endSeconds }): DrawnShape[] => {
    const clip = { ...box, x: x(startSeconds), width: x(endSeconds) - x(startSeconds) };
    const hatches = kind === 'no-ecg' ? multiplesBetween(clip.x, clip.x + clip.width + box.height, HATCH_MM) : [];
    const hatching = hatches.map((top) => `M${mm(top)} ${mm(box.y)}l${mm(-box.height)} ${mm(box.height)}`).join('');
    return [
      { kind: 'area', path: rectangle(clip), colour: INK.doubt, opacity: 0.25 },
      { kind: 'path', path: hatching, colour: INK.doubt, width: 0.3, clip },
      // On a black-and-white print the shade is faint, so a dark bar lies along its top.
      { kind: 'area', path: rectangle({ ...clip, height: 0.7 }), colour: INK.muted, opacity: 1 },
    ];
  });
  const labels = visibleLabels(row, span).map(({ timeSeconds, text, kind }): DrawnShape =>
    kind === 'lead'
      ? { kind: 'text', text, x: x(timeSeconds), y: box.y - 1.2, size: 3, colour: INK.text, bold: true }
      : {
          kind: 'text',
          text,
          x: x(timeSeconds),
          y: bottom - 1,
          size: 2.4,
          colour: kind === 'beat' ? INK.muted : INK.finding,
          align: 'middle',
        },
  );
  return [...doubt, ...labels];
}

export function drawStrip(strip: PrintedStrip): DrawnShape[] {
  const { row, box, span, paper } = strip;
  const centre = centreMv(row, paper.rowMv);
  const projection: Projection = {
    x: (timeSeconds) =>
      box.x + GUTTER_MM + ((timeSeconds - span.startSeconds) / span.seconds) * (box.width - GUTTER_MM),
    y: (mv) => box.y + box.height * (0.5 - (mv - centre) / paper.rowMv),
  };
  const [squareX, squareY] = [
    projection.x(paper.squareSeconds) - projection.x(0),
    projection.y(0) - projection.y(paper.squareMv),
  ];
  return [
    ...grid(box, squareX / 5, squareY / 5, INK.minor, 0.08),
    ...grid(box, squareX, squareY, INK.major, 0.15),
    ...marks(strip, projection),
    ...pulse(strip, projection),
    ...traces(strip, projection),
    {
      kind: 'text',
      text: [row.label, noteOf(row, span)].filter(Boolean).join(' · '),
      x: box.x,
      y: box.y - 1.2,
      size: 3,
      colour: INK.text,
      bold: true,
    },
  ];
}

export function describeSpan(span: TimeSpan): string {
  return `${formatClock(span.startSeconds, 1)} to ${formatClock(endOf(span), 1)}`;
}
