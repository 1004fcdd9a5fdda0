// Rows of cells on one piece of ECG paper. As on a cardiograph's print, a tall beat may reach into the next row.
import { clamp, extent } from '../signal/statistics.ts';
import type { Cell } from './cells.ts';
import { INK, LABEL, mm, SMALL_PRINT, textAt, type Box, type DrawnShape } from './drawing.ts';
import { LARGE_SQUARE_MM } from './grid.ts';
import { drawCalibration, drawDoubt, drawGrid, GUTTER_MM, TRACE_LINE_MM, tracePath } from './paper.ts';
import { STRIP_MM } from './plan.ts';
import { gainOf, type Scale } from './scale.ts';

/** The least that a row gets: room for its label above the baseline, and for its pulse's below. */
const LEAST_ROOM_MM = { above: 13, below: 5 };
/** No row takes more than this share of the paper on either side of its baseline. */
const MOST_ROOM_SHARE = 0.4;
/** Of the line that parts two columns, on each side of the baseline. */
const TICK_MM = 4;
/** About the width of a label's letter. The label is lifted over a beat that would run through it. */
const LETTER_MM = 2;
const LABEL_MM = 4;
/** A trace is cut off this far beyond its room, or one wild lead would black out the others. */
const OVERSHOOT_MM = 12;
const PULSE_SECONDS = 0.2;

/** Its cells stand side by side, each in a column of equal width. */
export interface Row {
  cells: Cell[];
  columnCount: number;
}

interface RowPlace {
  top: number;
  baseline: number;
  bottom: number;
  /** What its traces may cover. */
  clip: Box;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The millimetres that a row needs on each side of its baseline, up to `mostMm`. */
function roomOf({ cells, columnCount }: Row, scale: Scale, mostMm = Infinity): { above: number; below: number } {
  const reach = (edge: 'min' | 'max', leastMm: number): number => {
    const marginMm = edge === 'max' && columnCount === 1 ? LABEL_MM : 1;
    const reaches = cells.map(({ room, unit }) => Math.abs(room[edge]) * gainOf(scale, unit).mmPerUnit + marginMm || 0);
    return Math.max(leastMm, Math.min(mostMm, Math.max(...reaches)));
  };
  const { mmPerUnit, pulse } = gainOf(scale, cells[0].unit);
  return {
    above: reach('max', Math.max(LEAST_ROOM_MM.above, mmPerUnit * pulse + 1)),
    below: reach('min', LEAST_ROOM_MM.below),
  };
}

/** The height at which no row reaches into another. */
export function neededMm(rows: Row[], scale: Scale): number {
  return sum(rows.flatMap((row) => Object.values(roomOf(row, scale))));
}

/** Spare room is shared evenly. Where there is too little, rows overlap each other rather than the paper's edge. */
function placeRows(rows: Row[], paper: Box, scale: Scale): RowPlace[] {
  const rooms = rows.map((row) => roomOf(row, scale, MOST_ROOM_SHARE * paper.height));
  const heights = rooms.map(({ above, below }) => above + below);
  const spare = paper.height - sum(heights);
  const margin = Math.max(0, spare / rows.length / 2);
  // Each gap between baselines gives up its share of what is lacking.
  const outer = rooms[0].above + rooms[rooms.length - 1].below;
  const squeeze = spare < 0 ? (paper.height - outer) / (sum(heights) - outer) : 1;

  const offsets = [margin + rooms[0].above];
  for (let i = 1; i < rows.length; i++)
    offsets.push(offsets[i - 1] + squeeze * (rooms[i - 1].below + rooms[i].above) + 2 * margin);
  const borders = offsets.slice(0, -1).map((offset, i) => offset + squeeze * rooms[i].below + margin);
  // On a heavy line, as far as the margins allow, so that heights can be counted off.
  const step = margin >= LARGE_SQUARE_MM / 2 ? LARGE_SQUARE_MM : 1;
  return offsets.map((offset, i) => {
    const highest = Math.max(0, offset - rooms[i].above - margin - OVERSHOOT_MM);
    const lowest = Math.min(paper.height, offset + rooms[i].below + margin + OVERSHOOT_MM);
    return {
      top: paper.y + Math.round(borders[i - 1] ?? 0),
      baseline: paper.y + step * Math.round(offset / step),
      bottom: paper.y + Math.round(borders[i] ?? paper.height),
      clip: { ...paper, y: paper.y + highest, height: lowest - highest },
    };
  });
}

function drawPulse({ unit }: Cell, x: number, baseline: number, scale: Scale): DrawnShape[] {
  const { mmPerUnit, pulse } = gainOf(scale, unit);
  const widthMm = Math.min(LARGE_SQUARE_MM, PULSE_SECONDS * scale.mmPerSecond);
  const style = { ...SMALL_PRINT, size: 2.2, align: 'middle', maxWidth: GUTTER_MM } as const;
  return [
    drawCalibration(x, baseline, widthMm, pulse * mmPerUnit),
    textAt(x + 4.6, baseline + 3, unit === 'mV' ? `${pulse} mV` : String(pulse), style),
  ];
}

/** What lies beneath every trace of the paper, and what lies above. */
function drawRow(row: Row, place: RowPlace, paper: Box, scale: Scale): { under: DrawnShape[]; over: DrawnShape[] } {
  const { top, baseline, bottom, clip } = place;
  const columnMm = STRIP_MM / row.columnCount;
  const under: DrawnShape[] = [];
  const over = drawPulse(row.cells[0], paper.x, baseline, scale);
  for (const [column, { label, unit, span, lines, doubt }] of row.cells.entries()) {
    const left = paper.x + GUTTER_MM + column * columnMm;
    const { mmPerUnit } = gainOf(scale, unit);
    const x = (seconds: number): number => left + (seconds - span.startSeconds) * scale.mmPerSecond;
    // Far beyond the paper, so that the slope at its edge is kept, but within what a reader of PDF can count.
    const y = (value: number): number => baseline - clamp(value * mmPerUnit, -1e4, 1e4);
    for (const { kind, startSeconds, endSeconds } of doubt) {
      const width = x(endSeconds) - x(startSeconds);
      under.push(...drawDoubt(kind, { x: x(startSeconds), y: top, width, height: bottom - top }));
    }
    for (const { trace, colour } of lines)
      over.push({ kind: 'path', path: tracePath(trace, span, { x, y }), colour, width: TRACE_LINE_MM, clip });
    if (column > 0) {
      const path = `M${mm(left)} ${mm(baseline - TICK_MM)}v${2 * TICK_MM}`;
      over.push({ kind: 'path', path, colour: INK.text, width: 0.4 });
    }
    const { values, stepSeconds } = lines[lines.length - 1].trace;
    const underLabel = values.subarray(0, (LETTER_MM * (label.length + 1)) / scale.mmPerSecond / stepSeconds);
    const rise = Math.max(LEAST_ROOM_MM.above - 3, extent(underLabel).max * mmPerUnit + 1 || 0);
    const name = scale.calibrated && unit !== 'mV' ? `${label} (not calibrated)` : label;
    over.push(textAt(left + 1, Math.max(top + LABEL_MM, baseline - rise), name, { ...LABEL, maxWidth: columnMm - 2 }));
  }
  return { under, over };
}

/** The paper fills as many whole large squares as the box is high. */
export function drawRows(rows: Row[], box: Box, scale: Scale): DrawnShape[] {
  const paper = { ...box, height: LARGE_SQUARE_MM * Math.floor(box.height / LARGE_SQUARE_MM + 1e-6) };
  const places = placeRows(rows, paper, scale);
  const drawn = rows.map((row, index) => drawRow(row, places[index], paper, scale));
  return [...drawGrid(paper), ...drawn.flatMap(({ under }) => under), ...drawn.flatMap(({ over }) => over)];
}
