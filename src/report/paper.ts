// ECG paper and what is drawn on it, as shapes. The report and the Lab's pictures share them.
import { endOf, type TimeSpan } from '../experiment/setup.ts';
import type { Trace } from '../experiment/trace.ts';
import type { Doubt } from '../methods/doubt.ts';
import { formatClock } from '../signal/text.ts';
import { INK, mm, rectangle, type Box, type DrawnShape } from './drawing.ts';
import { LARGE_SQUARE_MM, multiplesBetween } from './grid.ts';

/** Left of a trace, for the calibration pulse. */
export const GUTTER_MM = 10;
export const TRACE_LINE_MM = 0.25;
const SMALLEST_SPACING_MM = 0.8;
const HATCH_MM = 3;

export interface Projection {
  x(timeSeconds: number): number;
  y(value: number): number;
}

/** Large squares of five by five small ones. Lines are counted from the box's top, and from a gutter's width into it. */
export function drawGrid(box: Box, square = { width: LARGE_SQUARE_MM, height: LARGE_SQUARE_MM }): DrawnShape[] {
  const lines = (parts: number, colour: string, width: number): DrawnShape[] => {
    const [stepX, stepY] = [square.width / parts, square.height / parts];
    if (Math.min(stepX, stepY) < SMALLEST_SPACING_MM) return [];
    const across = multiplesBetween(-GUTTER_MM, box.width - GUTTER_MM, stepX).map(
      (x) => `M${mm(box.x + GUTTER_MM + x)} ${mm(box.y)}v${mm(box.height)}`,
    );
    const down = multiplesBetween(0, box.height, stepY).map((y) => `M${mm(box.x)} ${mm(box.y + y)}h${mm(box.width)}`);
    return [{ kind: 'path', path: [...across, ...down].join(''), colour, width }];
  };
  return [...lines(5, INK.minor, 0.08), ...lines(1, INK.major, 0.15)];
}

/** The runs between gaps, each as its points. */
export function runsOf({ startSeconds, stepSeconds, values }: Trace, span: TimeSpan, { x, y }: Projection): string[][] {
  const indexAt = (seconds: number): number => Math.round((seconds - startSeconds) / stepSeconds);
  const runs: string[][] = [[]];
  const last = Math.min(values.length - 1, indexAt(endOf(span)));
  for (let i = Math.max(0, indexAt(span.startSeconds)); i <= last; i++) {
    if (Number.isFinite(values[i])) runs.at(-1)?.push(`${mm(x(startSeconds + i * stepSeconds))} ${mm(y(values[i]))}`);
    else if (runs.at(-1)?.length) runs.push([]);
  }
  return runs.filter((run) => run.length > 1);
}

export function tracePath(trace: Trace, span: TimeSpan, projection: Projection): string {
  return runsOf(trace, span, projection)
    .map((run) => `M${run.join('L')}`)
    .join('');
}

/** In a gutter that starts at `x`. */
export function drawCalibration(x: number, footY: number, widthMm: number, heightMm: number): DrawnShape {
  const path = `M${mm(x + 0.5)} ${mm(footY)}h1.5v${mm(-heightMm)}h${mm(widthMm)}v${mm(heightMm)}h1.5`;
  return { kind: 'path', path, colour: INK.text, width: TRACE_LINE_MM };
}

export function drawDoubt(kind: Doubt['kind'], box: Box): DrawnShape[] {
  const hatches = kind === 'no-ecg' ? multiplesBetween(box.x, box.x + box.width + box.height, HATCH_MM) : [];
  const hatching = hatches.map((top) => `M${mm(top)} ${mm(box.y)}l${mm(-box.height)} ${mm(box.height)}`).join('');
  return [
    { kind: 'area', path: rectangle(box), colour: INK.doubt, opacity: 0.25 },
    { kind: 'path', path: hatching, colour: INK.doubt, width: 0.3, clip: box },
    // On a black-and-white print the shade is faint, so a dark bar lies along its top.
    { kind: 'area', path: rectangle({ ...box, height: 0.7 }), colour: INK.muted, opacity: 1 },
  ];
}

export function describeSpan(span: TimeSpan): string {
  return `${formatClock(span.startSeconds, 1)} to ${formatClock(endOf(span), 1)}`;
}
