// The view as an SVG or a PNG.
import type { TimeSpan } from '../../../experiment/setup.ts';
import { INK, rectangle, type Drawing, type DrawnShape } from '../../../report/drawing.ts';
import { describeSpan, GUTTER_MM } from '../../../report/paper.ts';
import { formatDuration } from '../../../signal/duration.ts';
import { NOT_A_DEVICE } from '../../../signal/text.ts';
import { layOutPaper, PX_PER_MM, type PaperScale } from '../../ui/plots/paper.ts';
import { neededMv, type TraceRow } from '../../ui/plots/rows.ts';
import { drawStrip, HEADING_MM } from './strip.ts';

const [MARGIN_MM, TRACE_MM, ROW_MM, FOOTER_MM] = [6, 250, 40, 10];
const PNG_PX_PER_MM = 10;
/** Browsers refuse a canvas with a longer side. */
const LONGEST_PNG_PX = 8000;

export interface ImageContents {
  rows: TraceRow[];
  span: TimeSpan;
  scale: PaperScale;
  unit: string | null;
  caption: string;
}

export function drawView({ rows, span, scale, unit, caption }: ImageContents): Drawing {
  const traceMm = scale.mmPerSecond ? span.seconds * scale.mmPerSecond : TRACE_MM;
  const paper = layOutPaper(
    { width: traceMm * PX_PER_MM, height: ROW_MM * PX_PER_MM },
    span.seconds,
    neededMv(rows),
    scale,
  );
  const width = Math.max(TRACE_MM, traceMm) + GUTTER_MM + 2 * MARGIN_MM;
  const height = rows.length * (ROW_MM + HEADING_MM) + MARGIN_MM + FOOTER_MM;
  const strips = rows.flatMap((row, index) => {
    const box = {
      x: MARGIN_MM,
      y: MARGIN_MM / 2 + HEADING_MM + index * (ROW_MM + HEADING_MM),
      width: traceMm + GUTTER_MM,
      height: ROW_MM,
    };
    return drawStrip({ row, box, span, paper, unit });
  });
  const square = `Large square ${formatDuration(paper.squareSeconds)} × ${paper.squareMv} ${unit ?? 'units'}`;
  const footer = [[caption, describeSpan(span), square].join(' · '), NOT_A_DEVICE].map((text, line): DrawnShape => ({
    kind: 'text',
    text,
    x: MARGIN_MM,
    y: height - FOOTER_MM + 2 + 4 * line,
    size: 2.8,
    colour: INK.muted,
  }));
  return {
    width,
    height,
    shapes: [
      { kind: 'area', path: rectangle({ x: 0, y: 0, width, height }), colour: '#ffffff', opacity: 1 },
      ...strips,
      ...footer,
    ],
  };
}

/** Built as elements, so that a lead's name stays text whatever it holds. */
function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  ...children: (Element | string)[]
): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

function toElement(shape: DrawnShape): Element {
  if (shape.kind === 'text') {
    const { x, y, size, colour, bold, align, text } = shape;
    return element(
      'text',
      { x, y, fill: colour, 'font-size': size, 'font-weight': bold ? 600 : undefined, 'text-anchor': align },
      text,
    );
  }
  const paint =
    shape.kind === 'path'
      ? { fill: 'none', stroke: shape.colour, 'stroke-width': shape.width }
      : { fill: shape.colour, 'fill-opacity': shape.opacity };
  const path = element('path', { d: shape.path, ...paint });
  if (!shape.clip) return path;
  const { x, y, width, height } = shape.clip;
  return element('svg', { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }, path);
}

export function toSvg({ width, height, shapes }: Drawing): Blob {
  const attributes = {
    width: `${width}mm`,
    height: `${height}mm`,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'Inter, Helvetica, Arial, sans-serif',
    'stroke-linejoin': 'round',
  };
  return new Blob([new XMLSerializer().serializeToString(element('svg', attributes, ...shapes.map(toElement)))], {
    type: 'image/svg+xml',
  });
}

export async function toPng(drawing: Drawing): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(toSvg(drawing));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const pxPerMm = Math.min(PNG_PX_PER_MM, LONGEST_PNG_PX / Math.max(drawing.width, drawing.height));
  const canvas = new OffscreenCanvas(Math.round(drawing.width * pxPerMm), Math.round(drawing.height * pxPerMm));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
