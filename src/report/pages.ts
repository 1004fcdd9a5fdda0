// Flows a report's sections onto pages, and lets them grow into what room is left there.
import { NOT_A_DEVICE } from '../signal/text.ts';
import { INK, SMALL_PRINT, textAt, type Box, type Drawing, type DrawnShape } from './drawing.ts';
import { GUTTER_MM } from './paper.ts';
import { STRIP_MM } from './plan.ts';

/** A4 on its side. What is drawn also fits US Letter. */
const PAGE = { width: 297, height: 210 };
export const BODY: Box = { x: 18.5, y: 22, width: GUTTER_MM + STRIP_MM, height: 176 };
const HEADING_MM = 7;
/** The most that a section can have below its heading. */
export const WHOLE_PAGE_MM = BODY.height - HEADING_MM;
/** The headings' titles are ours, so their width can be told from their length. */
const TITLE_MM_A_LETTER = 2.15;

export interface Section {
  title: string;
  /** After the title. */
  facts: string;
  /** At the right of the heading: what the marks mean. */
  key?: string;
  /** Of what lies below the heading. */
  leastMm: number;
  mostMm: number;
  /** Whether its traces are at the report's scale, which the page then states. */
  isToScale: boolean;
  draw(box: Box): DrawnShape[];
}

export interface PageHeader {
  title: string;
  method: string;
  recording: string;
  scale: string;
}

function leastHeightOf(sections: Section[]): number {
  return sections.reduce((sum, { leastMm }) => sum + HEADING_MM + leastMm, 0);
}

function paginate(sections: Section[]): Section[][] {
  const pages: Section[][] = [];
  for (const section of sections) {
    const last = pages.at(-1);
    if (last && leastHeightOf([...last, section]) <= BODY.height) last.push(section);
    else pages.push([section]);
  }
  // A last section that would leave its page half empty takes the one before it along.
  const [previous, last] = pages.slice(-2);
  const isLonely = last?.length === 1 && last[0].mostMm < WHOLE_PAGE_MM;
  if (isLonely && previous.length > 1 && leastHeightOf([...previous.slice(-1), ...last]) <= BODY.height)
    last.unshift(...previous.splice(-1));
  return pages;
}

function drawHeading({ title, facts, key = '' }: Section, baseline: number): DrawnShape[] {
  const titleMm = TITLE_MM_A_LETTER * title.length + 3;
  const keyMm = key && Math.min(BODY.width / 2.2, 1.4 * key.length);
  const factsStyle = { size: 3, colour: INK.text, maxWidth: BODY.width - titleMm - Number(keyMm) - 3 };
  return [
    textAt(BODY.x, baseline, title, { size: 3.7, colour: INK.text, bold: true }),
    textAt(BODY.x + titleMm, baseline, facts, factsStyle),
    textAt(BODY.x + BODY.width, baseline, key, { ...SMALL_PRINT, align: 'end', maxWidth: Number(keyMm) }),
  ];
}

function drawSections(sections: Section[]): DrawnShape[] {
  const growth = sections.reduce((sum, { leastMm, mostMm }) => sum + mostMm - leastMm, 0);
  const share = Math.min(1, (BODY.height - leastHeightOf(sections)) / growth || 0);
  let y = BODY.y;
  return sections.flatMap((section) => {
    const height = section.leastMm + share * (section.mostMm - section.leastMm);
    const box = { ...BODY, y: y + HEADING_MM, height };
    y = box.y + height;
    return [...drawHeading(section, box.y - 1.6), ...section.draw(box)];
  });
}

function drawFrame({ title, method, recording, scale }: PageHeader, pageNumber: string): DrawnShape[] {
  const [left, right, foot] = [BODY.x, BODY.x + BODY.width, BODY.y + BODY.height + 3];
  const large = { size: 4.6, colour: INK.text, bold: true };
  const warning = `${NOT_A_DEVICE} Denoising can change the waveform: check it against the original.`;
  return [
    textAt(left, 14, title, { ...large, maxWidth: 165 }),
    textAt(right, 14, scale, { ...large, align: 'end', maxWidth: 90 }),
    textAt(left, 19, `Processed with ${method}`, { ...SMALL_PRINT, maxWidth: 190 }),
    textAt(right, 19, recording, { ...SMALL_PRINT, align: 'end', maxWidth: 65 }),
    { kind: 'path', path: `M${left} 21.2H${right}`, colour: INK.rule, width: 0.2 },
    textAt(left, foot, warning, SMALL_PRINT),
    textAt(right, foot, `Print at 100 % · ECG Denoise Lab · ${pageNumber}`, { ...SMALL_PRINT, align: 'end' }),
  ];
}

export function drawPages(sections: Section[], header: PageHeader): Drawing[] {
  const pages = paginate(sections);
  return pages.map((onPage, index) => {
    const scale = onPage.some(({ isToScale }) => isToScale) ? header.scale : '';
    const frame = drawFrame({ ...header, scale }, `page ${index + 1} of ${pages.length}`);
    return { ...PAGE, shapes: [...frame, ...drawSections(onPage)] };
  });
}
