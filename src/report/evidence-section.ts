// What denoising changed: the intervals, and each lead's noise, ST level and mean beat, before and after.
import type { Evidence, LeadEvidence } from '../evidence/evidence.ts';
import {
  DASH,
  electrodeFinding,
  FLAG_RULE,
  intervalRows,
  leadRow,
  partMeasured,
  spellNoise,
  spellRow,
  verdictOf,
} from '../evidence/wording.ts';
import { formatDuration } from '../signal/duration.ts';
import { countOf } from '../signal/text.ts';
import { INK, joinFacts, SMALL_PRINT, textAt, wrapText, type Box, type DrawnShape, type TextStyle } from './drawing.ts';
import { LARGE_SQUARE_MM } from './grid.ts';
import { drawMeanBeats, fitBeats } from './mean-beat-panel.ts';
import { BODY, WHOLE_PAGE_MM, type Section } from './pages.ts';
import { inStandardOrder } from './plan.ts';

const TABLE = { width: 92, rowMm: 4.6, height: 26 };
/** The right edges of before, after and change. */
const TABLE_COLUMNS_MM = [43, 59, 77];
const GAP_MM = 6;
const LINE_MM = 3.6;
/** Under each mean beat, for its figures. */
const CAPTION_MM = 8.5;
const LEAST_PAPER_MM = 25;
/** Up to this many mean beats stand beside the table. More go under it. */
const MOST_BESIDE = 2;
/** Beyond these, notes would push the mean beats off the page. */
const MOST_NOTE_LINES = 16;
const FIGURE: TextStyle = { size: 3.2, colour: INK.text };
const FLAGGED = { colour: INK.finding, bold: true };

function drawTable(evidence: Evidence, { x, y }: Box): DrawnShape[] {
  const cells = (texts: string[], baseline: number, style: TextStyle): DrawnShape[] =>
    texts.map((text, column) => textAt(x + TABLE_COLUMNS_MM[column], baseline, text, { ...style, align: 'end' }));
  const rows = intervalRows(evidence).flatMap(({ label, unit, before, after, change, isFlagged }, index) => {
    const baseline = y + 3.4 + (index + 1) * TABLE.rowMm;
    const style = { ...FIGURE, ...(isFlagged && FLAGGED) };
    return [
      { kind: 'path', path: `M${x} ${baseline - 3.4}h${TABLE.width}`, colour: INK.rule, width: 0.15 } as const,
      textAt(x, baseline, `${label}, ${unit}`, style),
      ...cells([before, after, change], baseline, style),
      textAt(x + TABLE.width, baseline, isFlagged ? 'flagged' : '', { ...style, size: 2.7, align: 'end' }),
    ];
  });
  return [...cells(['Before', 'After', 'Change'], y + 3.4, SMALL_PRINT), ...rows];
}

function drawCaption(lead: LeadEvidence, paper: Box): DrawnShape[] {
  const { unit, noiseBefore, noiseAfter, st, largestChange } = leadRow(lead);
  const style = { size: 2.7, colour: INK.text, maxWidth: paper.width };
  const first = joinFacts(
    spellRow({ ...st, label: 'Noise', before: noiseBefore, after: noiseAfter }),
    largestChange !== DASH && `largest change ${largestChange} ${unit}`,
  );
  const second = joinFacts(spellRow({ ...st, label: 'ST' }), st.isFlagged && 'flagged');
  const baseline = paper.y + paper.height + 3.2;
  return [
    textAt(paper.x, baseline, first, style),
    textAt(paper.x, baseline + 3.3, second, { ...style, ...(st.isFlagged && FLAGGED) }),
  ];
}

/** In the sheet's order: down the first column, then the next. */
function drawPanels({ leads, marks }: Evidence, rowCount: number, box: Box): DrawnShape[] {
  const columnCount = Math.ceil(leads.length / rowCount);
  const [stepX, stepY] = [(box.width + 4) / columnCount, (box.height - LINE_MM) / rowCount];
  const whole = (lengthMm: number): number => LARGE_SQUARE_MM * Math.floor(lengthMm / LARGE_SQUARE_MM + 1e-6);
  const size = { width: whole(stepX - 2), height: whole(stepY - CAPTION_MM) };
  const scale = fitBeats(leads, size);
  const pitchX = columnCount > 1 ? (box.width - size.width) / (columnCount - 1) : 0;
  const panels = inStandardOrder(leads).flatMap((lead, index) => {
    const [column, row] = [Math.floor(index / rowCount), index % rowCount];
    const paper = { ...size, x: box.x + column * pitchX, y: box.y + LINE_MM + row * stepY };
    return [...drawMeanBeats(lead, marks, paper, scale), ...drawCaption(lead, paper)];
  });
  const heights = [...new Set(leads.map(({ unit }) => unit))].map(
    (unit) => `${Number((LARGE_SQUARE_MM / scale.mmPerUnit(unit)).toPrecision(3))} ${unit ?? 'units'}`,
  );
  const key = joinFacts(
    'Mean beats: orange before, black after · ticks: start of P, ends of QRS, end of T',
    `large square ${formatDuration(LARGE_SQUARE_MM / scale.mmPerSecond)} × ${heights.join(' or ')}`,
  );
  return [textAt(box.x, box.y + LINE_MM - 1.2, key, { ...SMALL_PRINT, maxWidth: box.width }), ...panels];
}

function noteLines(notes: string[], widthMm: number): string[] {
  const lines = notes.flatMap((note) => wrapText(note, widthMm, SMALL_PRINT));
  return lines.length > MOST_NOTE_LINES ? [...lines.slice(0, MOST_NOTE_LINES - 1), '…'] : lines;
}

function evidenceSection(evidence: Evidence, title: string, otherNotes: string[]): Section {
  const { leads } = evidence;
  const isBeside = leads.length <= MOST_BESIDE;
  const rowCount = isBeside ? 1 : Math.min(3, Math.ceil(leads.length / 4));
  const besideMm = BODY.width - TABLE.width - GAP_MM;
  const notesMm = isBeside ? TABLE.width : besideMm;
  const lines = noteLines([...evidence.notes, ...otherNotes], notesMm);
  const wordsMm = isBeside ? TABLE.height + lines.length * LINE_MM : Math.max(TABLE.height, lines.length * LINE_MM + 2);
  const panelsMm = LINE_MM + rowCount * (LEAST_PAPER_MM + CAPTION_MM);

  const draw = (box: Box): DrawnShape[] => {
    const beside = { ...box, x: box.x + TABLE.width + GAP_MM, width: besideMm };
    const notesAt = isBeside ? { x: box.x, y: box.y + TABLE.height } : beside;
    const style = { ...SMALL_PRINT, colour: INK.text, maxWidth: notesMm };
    return [
      ...drawTable(evidence, box),
      ...lines.map((line, index) => textAt(notesAt.x, notesAt.y + 3.4 + index * LINE_MM, line, style)),
      ...drawPanels(
        evidence,
        rowCount,
        isBeside ? beside : { ...box, y: box.y + wordsMm, height: box.height - wordsMm },
      ),
    ];
  };
  const leastMm = isBeside ? Math.max(wordsMm + 2, panelsMm + LEAST_PAPER_MM) : wordsMm + panelsMm;
  return {
    title,
    facts: joinFacts(
      `${countOf(evidence.beatCount, 'beat')} of ${partMeasured(evidence)}`,
      spellNoise(evidence),
      electrodeFinding(evidence),
      verdictOf(evidence),
    ),
    leastMm: Math.min(WHOLE_PAGE_MM, leastMm),
    mostMm: WHOLE_PAGE_MM,
    isToScale: false,
    draw,
  };
}

/** One for each group of leads that show one heart. The first also has the report's own `notes`. */
export function evidenceSections(groups: Evidence[], notes: string[]): Section[] {
  return groups.map((evidence, index) => {
    const title = groups.length > 1 ? `What changed, ${index + 1} of ${groups.length}` : 'What changed';
    return evidenceSection(evidence, title, index === 0 ? [...notes, FLAG_RULE] : []);
  });
}
