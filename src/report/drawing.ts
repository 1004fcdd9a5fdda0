// A figure as plain data, which becomes an SVG or a PDF. It is always ink on white, whatever the page's theme.
// Lengths are millimetres from the top left, and colours are `#rrggbb`.

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TextStyle {
  size: number;
  colour: string;
  bold?: boolean;
  align?: 'middle' | 'end';
  /** In a PDF, longer text is set smaller, and then cut short with an ellipsis. */
  maxWidth?: number;
}

/** `y` is the text's baseline. */
export interface DrawnText extends TextStyle {
  kind: 'text';
  text: string;
  x: number;
  y: number;
}

export type DrawnShape =
  /** `path` is SVG path data, of straight lines only. */
  | { kind: 'path'; path: string; colour: string; width: number; clip?: Box }
  | { kind: 'area'; path: string; colour: string; opacity: number; clip?: Box }
  | DrawnText;

export interface Drawing {
  width: number;
  height: number;
  shapes: DrawnShape[];
}

export const INK = {
  text: '#191d24',
  muted: '#59616d',
  faint: '#a7aaaf',
  rule: '#d5d8dd',
  minor: '#f8e0dc',
  major: '#e8b1a8',
  noisy: '#b84e00',
  paleNoisy: '#f0944d',
  doubt: '#f0b429',
  finding: '#b3261e',
};

export const LABEL: TextStyle = { size: 3.2, colour: INK.text, bold: true };
export const SMALL_PRINT: TextStyle = { size: 2.7, colour: INK.muted };

/** A generous mean width of a letter, as a share of the type's size. */
const LETTER_WIDTH = 0.52;

/** To a hundredth, which is finer than a printer. */
export function mm(value: number): number {
  return Math.round(100 * value) / 100;
}

export function rectangle({ x, y, width, height }: Box): string {
  return `M${mm(x)} ${mm(y)}h${mm(width)}v${mm(height)}h${mm(-width)}z`;
}

export function textAt(x: number, y: number, text: string, style: TextStyle): DrawnText {
  return { kind: 'text', x, y, text, ...style };
}

/** Of the parts that are there. */
export function joinFacts(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

/** Breaks at spaces, by a count of letters, so the lines should be drawn with a `maxWidth`. */
export function wrapText(text: string, widthMm: number, { size }: TextStyle): string[] {
  const mostLetters = Math.floor(widthMm / size / LETTER_WIDTH);
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < mostLetters) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
