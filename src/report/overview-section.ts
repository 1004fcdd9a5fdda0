// The noise of every lead from the recording's start to its end, with where the method doubts its result.
import { endOf } from '../experiment/setup.ts';
import { formatDuration } from '../signal/duration.ts';
import { extent, mean, power, quantile } from '../signal/statistics.ts';
import { amplitude, formatClock, formatNumber, spell } from '../signal/text.ts';
import { spanOf, type LeadNoise, type NoiseOverTime, type ReportContents } from './contents.ts';
import { INK, joinFacts, LABEL, mm, rectangle, SMALL_PRINT, textAt, type Box, type DrawnShape } from './drawing.ts';
import { multiplesBetween, roundStep, roundTimeStep } from './grid.ts';
import type { Section } from './pages.ts';
import { labelOf } from './plan.ts';

const MOST_COLUMNS = 400;
const MARGIN_MM = { left: 24, right: 26, top: 5, bottom: 6 };
/** The strip under each lead's bars that holds its doubt. */
const DOUBT_MM = 1.3;
/** So that a few seconds of doubt in a day can be seen. */
const LEAST_DOUBT_OPACITY = 0.35;
const DOUBT_INKS = { doubtful: INK.doubt, 'no-ecg': INK.text };
/** The highest columns are cut off, or one transient would flatten the rest. */
const FITTED_SHARE = 0.98;

/** Runs of bins, each as wide as a column of the chart. */
function columnsOf(bins: Float32Array): Float32Array[] {
  const size = Math.ceil(bins.length / MOST_COLUMNS);
  return Array.from({ length: Math.ceil(bins.length / size) }, (_, i) => bins.subarray(i * size, (i + 1) * size));
}

/** The same for all leads of one unit, so that they can be compared. */
function topOf(leads: LeadNoise[], unit: string | null): number {
  const tops = leads
    .filter(({ lead }) => lead.unit === unit)
    .map(({ removedRms }) =>
      quantile(
        columnsOf(removedRms).map((bins) => extent(bins).max),
        FITTED_SHARE,
      ),
    );
  return roundStep(extent(tops).max || 1);
}

function describeShadedShare({ doubtShares }: LeadNoise): string {
  const percent = 100 * (mean(doubtShares.doubtful) + mean(doubtShares['no-ecg']));
  return percent === 0 ? 'none' : percent < 0.1 ? '< 0.1 %' : `${formatNumber(percent, percent < 10 ? 1 : 0)} %`;
}

function drawLead(noise: LeadNoise, top: number, chart: Box, x: (seconds: number) => number): DrawnShape[] {
  const floor = chart.y + chart.height - DOUBT_MM - 0.5;
  const columns = columnsOf(noise.removedRms);
  const columnSeconds = columns[0].length * noise.binSeconds;
  const columnBox = (column: number, y: number, height: number): string => {
    const left = mm(x(column * columnSeconds));
    return rectangle({ x: left, y, width: mm(x((column + 1) * columnSeconds)) - left, height });
  };
  const bars = (sizeOf: (bins: Float32Array) => number, opacity: number): DrawnShape => {
    const heights = columns.map((bins) => Math.min(1, sizeOf(bins) / top) * (floor - chart.y - 1));
    const path = heights
      .map((height, column) => (height > 0 ? columnBox(column, floor - height, height) : ''))
      .join('');
    return { kind: 'area', path, colour: INK.noisy, opacity };
  };
  const doubt = (['doubtful', 'no-ecg'] as const).flatMap((kind) =>
    columnsOf(noise.doubtShares[kind]).flatMap((bins, column): DrawnShape[] => {
      const opacity = Math.min(1, LEAST_DOUBT_OPACITY + mean(bins));
      const path = columnBox(column, floor + 0.3, DOUBT_MM);
      return mean(bins) > 0 ? [{ kind: 'area', path, colour: DOUBT_INKS[kind], opacity }] : [];
    }),
  );
  return [
    bars((bins) => extent(bins).max, 0.3),
    bars((bins) => Math.sqrt(power(bins)), 0.6),
    ...doubt,
    { kind: 'path', path: `M${chart.x} ${mm(floor)}h${chart.width}`, colour: INK.faint, width: 0.15 },
  ];
}

function drawOverview({ leads, worst }: NoiseOverTime, { plan, marksDoubt }: ReportContents, box: Box): DrawnShape[] {
  const { left, right, top, bottom } = MARGIN_MM;
  const chart = { x: box.x + left, y: box.y + top, width: box.width - left - right, height: box.height - top - bottom };
  const x = (seconds: number): number => chart.x + chart.width * Math.min(1, seconds / plan.recordSeconds);
  const [chartBottom, rowMm] = [chart.y + chart.height, chart.height / leads.length];
  const centred = { ...SMALL_PRINT, align: 'middle' } as const;
  const atRight = { ...SMALL_PRINT, align: 'end' } as const;
  const upright = (seconds: number): string => `M${mm(x(seconds))} ${mm(chart.y)}V${mm(chartBottom + 1)}`;

  const ticks = multiplesBetween(0, plan.recordSeconds, roundTimeStep(plan.recordSeconds / 14));
  const axis: DrawnShape[] = [
    { kind: 'path', path: ticks.map(upright).join(''), colour: INK.rule, width: 0.15 },
    ...ticks.map((seconds) => textAt(x(seconds), chartBottom + 4, formatClock(seconds), centred)),
    textAt(box.x + box.width, chart.y - 1.5, marksDoubt ? 'Doubtful' : '', atRight),
  ];
  const rows = leads.flatMap((noise, index) => {
    const row = { ...chart, y: chart.y + index * rowMm, height: rowMm };
    const baseline = row.y + rowMm / 2 + 1;
    return [
      ...drawLead(noise, topOf(leads, noise.lead.unit), row, x),
      textAt(box.x, baseline, labelOf(noise.lead), { ...LABEL, maxWidth: left - 2 }),
      textAt(box.x + box.width, baseline, marksDoubt ? describeShadedShare(noise) : '', atRight),
    ];
  });
  const marks = worst.flatMap((part, index): DrawnShape[] => {
    const span = spanOf(part);
    const middle = x((span.startSeconds + endOf(span)) / 2);
    return [
      { kind: 'path', path: `M${mm(middle)} ${mm(chart.y - 1)}V${mm(chartBottom)}`, colour: INK.text, width: 0.12 },
      textAt(middle, chart.y - 1.5, String(index + 1), { ...LABEL, align: 'middle' }),
    ];
  });
  return [...axis, ...rows, ...marks];
}

export function overviewSection(noise: NoiseOverTime, contents: ReportContents): Section {
  const { leads } = noise;
  const units = [...new Set(leads.map(({ lead }) => lead.unit))];
  const tops = units.map((unit) => spell(amplitude(topOf(leads, unit), unit)));
  const { binSeconds, removedRms } = leads[0];
  const rowsMm = (leastRowMm: number, leastMm: number): number =>
    MARGIN_MM.top + MARGIN_MM.bottom + Math.max(leastMm, leastRowMm * leads.length);
  return {
    title: 'Noise over time',
    facts: `RMS of what was removed, drift aside · a full row is ${tops.join(' or ')}`,
    key: joinFacts(
      removedRms.length > MOST_COLUMNS && `pale is the worst ${formatDuration(binSeconds)}`,
      contents.marksDoubt && 'under a row, amber is doubtful and black is no ECG found',
    ),
    leastMm: rowsMm(6, 24),
    mostMm: rowsMm(9.5, 60),
    isToScale: false,
    draw: (box) => drawOverview(noise, contents, box),
  };
}
