// One sweep laid out on ECG paper, any strip of which can be painted. A frame paints only what the head has passed.
import type { TimeSpan } from '../../../experiment/setup.ts';
import type { Trace } from '../../../experiment/trace.ts';
import type { Doubt } from '../../../methods/doubt.ts';
import type { PlotLine } from '../../ui/plots/EcgPlot.tsx';
import { resolveColour } from '../../ui/plots/palette.ts';
import { multiplesBetween, type PaperGrid } from '../../ui/plots/paper.ts';
import { indexAt, type TraceRow } from '../../ui/plots/rows.ts';

export interface SweepLayout {
  rows: TraceRow[];
  span: TimeSpan;
  paper: PaperGrid;
  /** The level at the middle of each row. */
  centresMv: number[];
  /** Of the canvas, in its own pixels. */
  width: number;
  height: number;
  lineWidth: number;
}

const SMALLEST_SQUARE_PX = 4;
/** From one hatch line to the next, in widths of the trace. */
const HATCH_LINE_WIDTHS = 10;

export class SweepPainter {
  private readonly layout: SweepLayout;
  private readonly rowHeight: number;
  private readonly secondsPerPx: number;
  /** Looked up once, because that makes the browser work out its styles. */
  private readonly colours: Record<'minor' | 'major' | 'divider' | 'doubt', string> & { lines: string[][] };

  constructor(layout: SweepLayout) {
    this.layout = layout;
    this.rowHeight = layout.height / layout.rows.length;
    this.secondsPerPx = layout.span.seconds / layout.width;
    const colourOf = ({ colour, faint }: PlotLine): string => resolveColour(colour, faint ? 0.4 : 1);
    this.colours = {
      minor: resolveColour('grid-minor'),
      major: resolveColour('grid-major'),
      divider: resolveColour('muted', 0.5),
      doubt: resolveColour('doubt', 0.13),
      lines: layout.rows.map(({ lines }) => lines.map(colourOf)),
    };
  }

  /** From one whole pixel column up to another. `isBlank` leaves the paper bare. */
  paint(context: CanvasRenderingContext2D, fromX: number, toX: number, isBlank = false): void {
    if (toX <= fromX) return;
    for (const index of this.layout.rows.keys()) {
      const [top, bottom] = [index, index + 1].map((edge) => Math.round(edge * this.rowHeight));
      context.save();
      context.beginPath();
      context.rect(fromX, top, toX - fromX, bottom - top);
      context.clip();
      context.clearRect(fromX, top, toX - fromX, bottom - top);
      context.translate(0, top);
      this.paintGrid(context, fromX, toX, 5, this.colours.minor);
      this.paintGrid(context, fromX, toX, 1, this.colours.major);
      context.fillStyle = this.colours.divider;
      if (index > 0) context.fillRect(fromX, 0, toX - fromX, 1);
      if (!isBlank) this.paintRow(context, index, fromX, toX);
      context.restore();
    }
  }

  private xOf(timeSeconds: number): number {
    return (timeSeconds - this.layout.span.startSeconds) / this.secondsPerPx;
  }

  /** It starts from the screen's edge, and so stands still from sweep to sweep. */
  private paintGrid(
    context: CanvasRenderingContext2D,
    fromX: number,
    toX: number,
    parts: number,
    colour: string,
  ): void {
    const { squareSeconds, squareMv, rowMv } = this.layout.paper;
    const [stepX, stepY] = [squareSeconds / this.secondsPerPx / parts, (squareMv / rowMv / parts) * this.rowHeight];
    if (Math.min(stepX, stepY) < SMALLEST_SQUARE_PX) return;
    context.fillStyle = colour;
    for (const x of multiplesBetween(fromX - 1, toX, stepX)) context.fillRect(Math.round(x), 0, 1, this.rowHeight);
    for (const y of multiplesBetween(0, this.rowHeight, stepY)) context.fillRect(fromX, Math.round(y), toX - fromX, 1);
  }

  private paintDoubt(context: CanvasRenderingContext2D, doubt: Doubt, fromX: number, toX: number): void {
    const [left, right] = [Math.max(fromX, this.xOf(doubt.startSeconds)), Math.min(toX, this.xOf(doubt.endSeconds))];
    if (right <= left) return;
    context.save();
    context.fillStyle = context.strokeStyle = this.colours.doubt;
    context.fillRect(left, 0, right - left, this.rowHeight);
    if (doubt.kind === 'no-ecg') {
      context.beginPath();
      context.rect(left, 0, right - left, this.rowHeight);
      context.clip();
      const step = HATCH_LINE_WIDTHS * this.layout.lineWidth;
      const tops = multiplesBetween(left - step, right + this.rowHeight + step, step);
      context.lineWidth = step / 3;
      context.stroke(new Path2D(tops.map((x) => `M${x} 0l${-this.rowHeight} ${this.rowHeight}`).join('')));
    }
    context.restore();
  }

  private paintRow(context: CanvasRenderingContext2D, rowIndex: number, fromX: number, toX: number): void {
    const { rows, centresMv, paper, lineWidth } = this.layout;
    const [row, colours] = [rows[rowIndex], this.colours.lines[rowIndex]];
    for (const doubt of row.doubt ?? []) this.paintDoubt(context, doubt, fromX, toX);
    const yOf = (mv: number): number => (0.5 - (mv - centresMv[rowIndex]) / paper.rowMv) * this.rowHeight;
    context.lineJoin = 'round';
    for (const [index, { trace, faint }] of row.lines.entries()) {
      context.strokeStyle = colours[index];
      context.lineWidth = faint ? 0.7 * lineWidth : lineWidth;
      // From a little outside the strip, so that strips join without a seam.
      if (trace) context.stroke(this.pathOf(trace, fromX - lineWidth, toX + lineWidth, yOf));
    }
  }

  private pathOf(trace: Trace, fromX: number, toX: number, yOf: (mv: number) => number): Path2D {
    const [first, last] = [fromX, toX].map((x) =>
      indexAt(trace, this.layout.span.startSeconds + x * this.secondsPerPx),
    );
    const path = new Path2D();
    let isDown = false;
    for (let index = first - 1; index <= last + 1; index++) {
      const value = trace.values[index];
      if (Number.isFinite(value)) {
        path[isDown ? 'lineTo' : 'moveTo'](this.xOf(trace.startSeconds + index * trace.stepSeconds), yOf(value));
      }
      isDown = Number.isFinite(value);
    }
    return path;
  }
}
