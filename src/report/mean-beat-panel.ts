// One lead's mean beat before and after, overlaid on ECG paper.
import type { Evidence, LeadEvidence, MeanBeats } from '../evidence/evidence.ts';
import { extent } from '../signal/statistics.ts';
import { INK, LABEL, mm, SMALL_PRINT, textAt, type Box, type DrawnShape } from './drawing.ts';
import { roundStep } from './grid.ts';
import { drawGrid, TRACE_LINE_MM, tracePath } from './paper.ts';
import { labelOf } from './plan.ts';

const SPEEDS_MM_PER_SECOND = [200, 100, 50, 25];
const GAINS_MM_PER_MV = [40, 20, 10, 5, 2.5];
/** Kept free above and below the tallest beat together. */
const HEADROOM_MM = 2;
const MARK_MM = 2.5;

export interface BeatScale {
  mmPerSecond: number;
  mmPerUnit(unit: string | null): number;
}

function extentOf({ before, after }: MeanBeats): { min: number; max: number } {
  return extent([...before, ...after]);
}

/** The largest standard scale at which every lead's beat fits its paper. */
export function fitBeats(leads: LeadEvidence[], paper: Pick<Box, 'width' | 'height'>): BeatScale {
  const seconds = Math.max(...leads.map(({ meanBeats: beats }) => (beats ? beats.before.length / beats.rateHz : 0)));
  const mmPerUnit = (unit: string | null): number => {
    const extents = leads.flatMap((lead) => (lead.meanBeats && lead.unit === unit ? [extentOf(lead.meanBeats)] : []));
    const most = (paper.height - HEADROOM_MM) / (Math.max(0, ...extents.map(({ min, max }) => max - min)) || 1);
    return (unit === 'mV' && GAINS_MM_PER_MV.find((gain) => gain <= most)) || 10 / roundStep(10 / most);
  };
  return { mmPerSecond: SPEEDS_MM_PER_SECOND.find((speed) => speed * seconds <= paper.width) ?? 25, mmPerUnit };
}

/** Ticks at the top are the original's wave marks, and those at the bottom the result's. */
export function drawMeanBeats(
  lead: LeadEvidence,
  marks: Evidence['marks'],
  paper: Box,
  scale: BeatScale,
): DrawnShape[] {
  const name = textAt(paper.x + 1, paper.y + 4, labelOf(lead), {
    ...LABEL,
    maxWidth: paper.width - 2,
  });
  const beats = lead.meanBeats;
  if (!beats) {
    const style = { ...SMALL_PRINT, align: 'middle' } as const;
    return [
      ...drawGrid(paper),
      name,
      textAt(paper.x + paper.width / 2, paper.y + paper.height / 2, 'No mean beat', style),
    ];
  }

  const span = { startSeconds: beats.startMs / 1000, seconds: beats.before.length / beats.rateHz };
  const { min, max } = extentOf(beats);
  const mmPerUnit = scale.mmPerUnit(lead.unit);
  const left = paper.x + (paper.width - span.seconds * scale.mmPerSecond) / 2;
  const baseline = paper.y + Math.round((paper.height + (min + max) * mmPerUnit) / 2);
  const x = (seconds: number): number => left + (seconds - span.startSeconds) * scale.mmPerSecond;
  const y = (value: number): number => baseline - value * mmPerUnit;
  const sides = [
    { side: 'before', colour: INK.paleNoisy, width: 2.4 * TRACE_LINE_MM, markY: paper.y },
    { side: 'after', colour: INK.text, width: 0.8 * TRACE_LINE_MM, markY: paper.y + paper.height - MARK_MM },
  ] as const;
  const lines = sides.flatMap(({ side, colour, width, markY }): DrawnShape[] => {
    const trace = { ...span, stepSeconds: 1 / beats.rateHz, values: Float32Array.from(beats[side]) };
    const ticks = Object.values(marks[side]).map((ms) =>
      ms === null ? '' : `M${mm(x(ms / 1000))} ${mm(markY)}v${MARK_MM}`,
    );
    return [
      { kind: 'path', path: tracePath(trace, span, { x, y }), colour, width, clip: paper },
      { kind: 'path', path: ticks.join(''), colour, width: TRACE_LINE_MM, clip: paper },
    ];
  });
  return [...drawGrid(paper), ...lines, name];
}
