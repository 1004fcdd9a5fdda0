// One row of the Lab as shapes, for a picture.
import type { TimeSpan } from '../../../experiment/setup.ts';
import { INK, type Box, type DrawnShape } from '../../../report/drawing.ts';
import {
  drawCalibration,
  drawDoubt,
  drawGrid,
  GUTTER_MM,
  runsOf,
  TRACE_LINE_MM,
  tracePath,
  type Projection,
} from '../../../report/paper.ts';
import type { Colour } from '../../ui/plots/palette.ts';
import { pulseMv, type PaperGrid } from '../../ui/plots/paper.ts';
import { centreMv, noteOf, visibleDoubt, visibleLabels, type TraceRow } from '../../ui/plots/rows.ts';

const LINE_INKS: Partial<Record<Colour, string>> = {
  clean: '#222a36',
  noisy: INK.noisy,
  denoised: '#0a5fc4',
  error: '#a63a78',
};

/** Above the paper, for the row's label. */
export const HEADING_MM = 5;

export interface PrintedStrip {
  row: TraceRow;
  /** Of the paper, with its gutter. */
  box: Box;
  span: TimeSpan;
  paper: PaperGrid;
  unit: string | null;
}

function pulse({ box, paper, unit }: PrintedStrip, { x, y }: Projection): DrawnShape[] {
  const [heightMm, squareMm] = [y(0) - y(pulseMv(paper)), y(0) - y(paper.squareMv)];
  const footY = box.y + Math.round((box.height + heightMm) / 2 / squareMm) * squareMm;
  const widthMm = Math.min(5, x(paper.squareSeconds) - x(0));
  return [
    drawCalibration(box.x, footY, widthMm, heightMm),
    { kind: 'text', text: `${pulseMv(paper)} ${unit ?? ''}`, x: box.x + 1, y: footY + 3, size: 2.4, colour: INK.muted },
  ];
}

function traces({ row, box, span }: PrintedStrip, projection: Projection): DrawnShape[] {
  const inkOf = (colour: Colour): string => LINE_INKS[colour] ?? INK.text;
  const lines = row.lines.flatMap(({ trace, colour, faint }): DrawnShape[] => {
    const path = trace && tracePath(trace, span, projection);
    return path
      ? [{ kind: 'path', path, colour: faint ? INK.faint : inkOf(colour), width: TRACE_LINE_MM, clip: box }]
      : [];
  });
  if (!row.band) return lines;
  const [highs, lows] = [row.band.high, row.band.low].map((edge) => runsOf(edge, span, projection));
  const path = highs.map((run, index) => `M${[...run, ...(lows[index] ?? []).toReversed()].join('L')}z`).join('');
  return [{ kind: 'area', path, colour: inkOf('denoised'), opacity: 0.18, clip: box }, ...lines];
}

function marks({ row, box, span }: PrintedStrip, { x }: Projection): DrawnShape[] {
  const bottom = box.y + box.height;
  const doubt = visibleDoubt(row, span).flatMap(({ kind, startSeconds, endSeconds }) =>
    drawDoubt(kind, { ...box, x: x(startSeconds), width: x(endSeconds) - x(startSeconds) }),
  );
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
    ...drawGrid(box, { width: squareX, height: squareY }),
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
