// One lead over some seconds, made ready for paper: levelled, thinned, and never a flat line where no ECG is found.
import { doubtBetween } from '../experiment/doubt.ts';
import { beatExtent, withRoomFor } from '../experiment/framing.ts';
import { withFilteredOriginal } from '../experiment/no-ecg.ts';
import { endOf, type TimeSpan } from '../experiment/setup.ts';
import { toTrace, type Extent, type Trace } from '../experiment/trace.ts';
import type { Doubt } from '../methods/doubt.ts';
import { median } from '../signal/statistics.ts';
import { INK } from './drawing.ts';
import type { LeadPart } from './contents.ts';

/** Finer than a printed line is wide. */
const BUCKETS_PER_MM = 6;

export interface Cell {
  label: string;
  unit: string | null;
  span: TimeSpan;
  /** About a baseline of zero. The last is the one that the cell is about. */
  lines: { trace: Trace; colour: string }[];
  /** What it should have room for. A transient may leave it. */
  room: Extent;
  doubt: Doubt[];
}

export function cellsOf(
  part: LeadPart,
  span: TimeSpan,
  label: string,
  mmPerSecond: number,
): { original: Cell; result: Cell } {
  const { lead, input, clean, doubt } = part;
  const { rateHz, unit } = lead;
  const [from, to] = [span.startSeconds, endOf(span)].map((seconds) =>
    Math.max(0, Math.round(seconds * rateHz) - part.startSample),
  );
  const levelled = (samples: Float32Array, level = median(samples.subarray(from, to))): Float32Array =>
    samples.map((value) => value - level);
  const sampling = {
    startSample: part.startSample + from,
    rateHz,
    bucketSamples: rateHz / mmPerSecond / BUCKETS_PER_MM,
  };
  const lineOf = (samples: Float32Array, colour: string): Cell['lines'][number] => ({
    trace: toTrace(samples.subarray(from, to), sampling),
    colour,
  });

  const block = { startSample: part.startSample, samples: part.denoised, doubt, elapsedMs: 0 };
  const drawn = withFilteredOriginal(block, input, rateHz).samples;
  const resultLevel = median(drawn.subarray(from, to));
  const [before, after] = [levelled(input), levelled(drawn, resultLevel)];
  const beats = beatExtent(after.subarray(from, to), rateHz, after);
  const behind = clean ? [lineOf(levelled(clean, resultLevel), INK.faint)] : [];
  return {
    original: {
      label,
      unit,
      span,
      lines: [lineOf(before, INK.noisy)],
      room: withRoomFor(beats, before.subarray(from, to), rateHz, before),
      doubt: [],
    },
    result: {
      label,
      unit,
      span,
      lines: [...behind, lineOf(after, INK.text)],
      room: beats,
      doubt: doubtBetween(doubt, span.startSeconds, endOf(span)),
    },
  };
}
