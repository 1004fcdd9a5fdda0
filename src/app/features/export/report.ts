// The pages of the PDF report: each lead's original above its result, at true paper scale.
import type { Drawing, DrawnShape } from '../../../experiment/export/drawing.ts';
import { shifted } from '../../../experiment/framing.ts';
import type { TimeSpan } from '../../../experiment/setup.ts';
import type { LeadTraces } from '../../../experiment/traces.ts';
import { clamp } from '../../../signal/statistics.ts';
import { amplitude, formatNumber, NOT_A_DEVICE, spell } from '../../../signal/text.ts';
import { endOf, LARGE_SQUARE_MM, roundStep } from '../../ui/plots/paper.ts';
import { neededMv, type TraceRow } from '../../ui/plots/rows.ts';
import { describeSpan, drawStrip, GUTTER_MM, HEADING_MM, INK } from './strip.ts';

/** A4 on its side. The strips also fit US Letter. */
const PAGE = { width: 297, height: 210, left: 18.5, top: 24, bottom: 197 };
const TRACE_MM = 250;
const STRIP_MM = { least: 20, most: 80 };
const PAIR_GAP_MM = 2;
const LONGEST_REPORT_SECONDS = 60;

export interface Report {
  title: string;
  /** The method and its settings. */
  caption: string;
  leads: LeadTraces[];
  span: TimeSpan;
  mmPerSecond: number;
  mmPerMv: number;
}

/** A short recording whole. Of a long one, what is on the screen, in whole strips. */
export function reportSpan(visible: TimeSpan, recordSeconds: number, mmPerSecond: number): TimeSpan {
  if (recordSeconds <= LONGEST_REPORT_SECONDS) return { startSeconds: 0, seconds: recordSeconds };
  const stripSeconds = TRACE_MM / mmPerSecond;
  const seconds = Math.min(LONGEST_REPORT_SECONDS, Math.ceil(visible.seconds / stripSeconds) * stripSeconds);
  return { startSeconds: Math.min(visible.startSeconds, recordSeconds - seconds), seconds };
}

function pairOf({ name, inputs, outputs }: LeadTraces): TraceRow[] {
  return [
    {
      label: name,
      note: inputs.reference?.noiseOrigin ? 'with added noise' : 'original',
      lines: [{ trace: inputs.input, colour: 'noisy' }],
      extent: inputs.inputExtent,
    },
    {
      label: name,
      note: 'denoised',
      lines: [{ trace: outputs.denoised, colour: 'clean' }],
      extent: shifted(inputs.ecgExtent, outputs.denoisedLevel),
      doubt: outputs.doubt,
    },
  ];
}

function frame(
  { title, caption, leads, span, mmPerSecond, mmPerMv }: Report,
  page: number,
  pageCount: number,
): DrawnShape[] {
  const right = PAGE.left + GUTTER_MM + TRACE_MM;
  const { inputs, outputs } = leads.find(({ name }) => /^(ML)?II$/i.test(name)) ?? leads[0];
  const scale = `${mmPerSecond} mm/s · ${inputs.unit === null ? 'amplitude not calibrated' : `${mmPerMv} mm/mV`}`;
  const facts = [
    describeSpan(span),
    outputs.heartRateBpm && `${formatNumber(outputs.heartRateBpm)} bpm`,
    inputs.quality?.noiseRms && `noise level ${spell(amplitude(inputs.quality.noiseRms, inputs.unit))}`,
  ];
  const small = { kind: 'text', size: 2.9, colour: INK.muted } as const;
  const large = { kind: 'text', size: 4.4, colour: INK.text, bold: true, y: 15 } as const;
  return [
    { ...large, text: title, x: PAGE.left },
    { ...large, text: scale, x: right, align: 'end' },
    { ...small, text: `Processed with ${caption}`, x: PAGE.left, y: 20 },
    { ...small, text: facts.filter(Boolean).join(' · '), x: right, y: 20, align: 'end' },
    {
      ...small,
      text: `${NOT_A_DEVICE} Denoising can change the waveform: check it against the original.`,
      x: PAGE.left,
      y: PAGE.bottom + 5,
    },
    {
      ...small,
      text: `Print at 100 % · ECG Denoise Lab · page ${page} of ${pageCount}`,
      x: right,
      y: PAGE.bottom + 5,
      align: 'end',
    },
  ];
}

export function drawReport(report: Report): Drawing[] {
  const seconds = TRACE_MM / report.mmPerSecond;
  const pages: DrawnShape[][] = [];
  let y = Infinity;
  for (const lead of report.leads) {
    const { unit } = lead.inputs;
    const rows = pairOf(lead);
    const squareMv = unit === null ? roundStep(neededMv(rows) / 6) : LARGE_SQUARE_MM / report.mmPerMv;
    const heights = rows.map((row) =>
      clamp(
        (Math.ceil(neededMv([row]) / squareMv) + 1) * LARGE_SQUARE_MM,
        Math.max(STRIP_MM.least, 1.75 * report.mmPerMv),
        STRIP_MM.most,
      ),
    );
    const pairMm = heights[0] + heights[1] + 2 * HEADING_MM;

    // A remainder of a few samples does not get a strip of its own.
    for (
      let startSeconds = report.span.startSeconds;
      startSeconds < Math.max(endOf(report.span) - 0.1, report.span.startSeconds + 1e-3);
      startSeconds += seconds
    ) {
      if (y + pairMm > PAGE.bottom) {
        pages.push([]);
        y = PAGE.top;
      }
      for (const [index, row] of rows.entries()) {
        const box = { x: PAGE.left, y: y + HEADING_MM, width: GUTTER_MM + TRACE_MM, height: heights[index] };
        const span = { startSeconds, seconds };
        const paper = {
          rowMv: (box.height / LARGE_SQUARE_MM) * squareMv,
          squareMv,
          squareSeconds: LARGE_SQUARE_MM / report.mmPerSecond,
        };
        const when: DrawnShape = {
          kind: 'text',
          text: describeSpan(span),
          x: box.x + box.width,
          y: box.y - 1.2,
          size: 2.6,
          colour: INK.muted,
          align: 'end',
        };
        pages.at(-1)?.push(...drawStrip({ row, box, span, paper, unit }), when);
        y = box.y + box.height;
      }
      y += PAIR_GAP_MM;
    }
  }
  return pages.map((shapes, index) => ({
    width: PAGE.width,
    height: PAGE.height,
    shapes: [...shapes, ...frame(report, index + 1, pages.length)],
  }));
}
