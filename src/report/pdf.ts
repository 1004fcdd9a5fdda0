// Turns drawings into the pages of a PDF, at true scale.
import {
  clip,
  concatTransformationMatrix,
  endPath,
  fill,
  LineJoinStyle,
  PDFDocument,
  popGraphicsState,
  PrintScaling,
  pushGraphicsState,
  rectangle,
  rgb,
  setFillingColor,
  setGraphicsState,
  setLineJoin,
  setLineWidth,
  setStrokingColor,
  stroke,
  type PDFPage,
  type RGB,
} from 'pdf-lib';
import { SMALL_PRINT, textAt, type Drawing, type DrawnShape, type DrawnText } from './drawing.ts';
import { embedFonts, MISSING_LETTER, type FontSource, type TextRun, type Typesetter } from './fonts.ts';
import { pathOperators } from './pdf-path.ts';

const POINTS_PER_MM = 72 / 25.4;
const CREATOR = 'ECG Denoise Lab';
/** Text that is too wide shrinks to this share of its size, and no further. */
const SMALLEST_SHARE = 0.65;
/** More than any line holds. A name in a file may be of any length. */
const MOST_LETTERS = 400;
const MISSING_NOTE = `${MISSING_LETTER} stands for a letter that this report cannot print. The title in the document’s properties is complete.`;

function toRgb(hex: string): RGB {
  const [red, green, blue] = [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16) / 255);
  return rgb(red, green, blue);
}

function widthOf(runs: TextRun[], size: number): number {
  return runs.reduce((sum, { text, font }) => sum + font.widthOfTextAtSize(text, size), 0);
}

/** The runs, and the size in millimetres at which they fit. */
function fitText({ text, size, bold, maxWidth = Infinity }: DrawnText, type: Typesetter): [TextRun[], number] {
  const letters = Array.from(text);
  for (let count = Math.min(letters.length, MOST_LETTERS); ; count = Math.floor(0.95 * count)) {
    const runs = type.runsOf(count < letters.length ? `${letters.slice(0, count).join('')}…` : text, bold);
    const share = Math.min(1, maxWidth / widthOf(runs, size));
    if (share >= SMALLEST_SHARE || count === 0) return [runs, share * size];
  }
}

function drawText(page: PDFPage, shape: DrawnText, type: Typesetter): void {
  const [runs, size] = fitText(shape, type);
  let x = shape.x - widthOf(runs, size) * (shape.align ? { middle: 0.5, end: 1 }[shape.align] : 0);
  for (const run of runs) {
    page.drawText(run.text, {
      x: x * POINTS_PER_MM,
      y: page.getHeight() - shape.y * POINTS_PER_MM,
      size: size * POINTS_PER_MM,
      font: run.font,
      color: toRgb(shape.colour),
    });
    x += widthOf([run], size);
  }
}

function drawShape(page: PDFPage, shape: DrawnShape, type: Typesetter): void {
  if (shape.kind === 'text') return drawText(page, shape, type);
  if (shape.path === '') return;
  const toMillimetres = concatTransformationMatrix(POINTS_PER_MM, 0, 0, -POINTS_PER_MM, 0, page.getHeight());
  page.pushOperators(pushGraphicsState(), toMillimetres);
  if (shape.clip) {
    const { x, y, width, height } = shape.clip;
    page.pushOperators(rectangle(x, y, width, height), clip(), endPath());
  }
  const colour = toRgb(shape.colour);
  if (shape.kind === 'path') {
    page.pushOperators(setStrokingColor(colour), setLineWidth(shape.width), setLineJoin(LineJoinStyle.Round));
  } else {
    const opacity = page.node.newExtGState('Opacity', page.doc.context.obj({ ca: shape.opacity }));
    page.pushOperators(setFillingColor(colour), setGraphicsState(opacity));
  }
  for (const operator of pathOperators(shape.path)) page.pushOperators(operator);
  page.pushOperators(shape.kind === 'path' ? stroke() : fill(), popGraphicsState());
}

function textsOf({ shapes }: Drawing): string[] {
  return shapes.flatMap((shape) => (shape.kind === 'text' ? [shape.text] : []));
}

export async function renderPdf(pages: Drawing[], title: string, fonts: FontSource): Promise<Uint8Array<ArrayBuffer>> {
  const document = await PDFDocument.create({ updateMetadata: false });
  document.setTitle(title);
  document.setCreator(CREATOR);
  // Else a print dialog shrinks the page to fit, and the millimetres are no longer true.
  document.catalog.getOrCreateViewerPreferences().setPrintScaling(PrintScaling.None);
  const type = await embedFonts(document, fonts, pages.flatMap(textsOf));
  for (const drawing of pages) {
    const { width, height, shapes } = drawing;
    const page = document.addPage([width * POINTS_PER_MM, height * POINTS_PER_MM]);
    for (const shape of shapes) drawShape(page, shape, type);
    if (!textsOf(drawing).every(type.canPrint))
      drawText(page, textAt(width / 2, height - 5, MISSING_NOTE, { ...SMALL_PRINT, align: 'middle' }), type);
  }
  return (await document.save()) as Uint8Array<ArrayBuffer>;
}

/** Whether `renderPdf` made these bytes. */
export async function isOwnPdf(bytes: Uint8Array): Promise<boolean> {
  try {
    return (await PDFDocument.load(bytes, { updateMetadata: false })).getCreator() === CREATOR;
  } catch {
    return false;
  }
}
