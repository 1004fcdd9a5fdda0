// Where a method finds no ECG it gives a flat line, which on paper reads as asystole. That is never drawn.
import type { Doubt } from '../methods/doubt.ts';
import { heartRateBpm } from '../signal/beats.ts';
import { butterworth, filterToEnds } from '../signal/filters.ts';
import { estimateHum } from '../signal/mains.ts';
import { findStretches, subtract, type Stretch } from '../signal/samples.ts';
import type { DenoisedBlock } from './block.ts';
import { doubtBetween } from './doubt.ts';
import type { Interval } from './setup.ts';

const MONITOR_BAND = { lowHz: 0.5, highHz: 40 };
const SHORTEST_GAP_SECONDS = 0.05;

/**
 * The block as it is drawn: the band-passed original wherever there is no ECG, and no error band there. `input` covers
 * the same samples. What was removed is given back through the filter, so a kept baseline stays.
 */
export function withFilteredOriginal(block: DenoisedBlock, input: Float32Array, rateHz: number): DenoisedBlock {
  const empty = block.doubt.filter(({ kind }) => kind === 'no-ecg');
  if (empty.length === 0) return block;
  const removed = subtract(input, block.samples);
  const withoutHum = subtract(removed, estimateHum(removed, rateHz));
  const filtered = filterToEnds(butterworth(2, MONITOR_BAND, rateHz), withoutHum, rateHz);
  const [samples, errorBand] = [block.samples.slice(), block.errorBand?.slice()];
  const indexAt = (seconds: number): number => Math.max(0, Math.round(seconds * rateHz) - block.startSample);
  for (const { startSeconds, endSeconds } of empty) {
    const [start, end] = [indexAt(startSeconds), Math.min(samples.length, indexAt(endSeconds))];
    for (let i = start; i < end; i++) samples[i] += filtered[i];
    errorBand?.fill(NaN, start, end);
  }
  return { ...block, samples, errorBand };
}

/** In seconds from the start of the lead: where so many samples are missing that a beat could be. */
export function gapsIn(
  { samples, startSample }: Pick<DenoisedBlock, 'samples' | 'startSample'>,
  rateHz: number,
): Interval[] {
  return findStretches(samples, Number.isNaN)
    .map((gap) => ({
      startSeconds: (startSample + gap.startSample) / rateHz,
      endSeconds: (startSample + gap.endSample) / rateHz,
    }))
    .filter(({ startSeconds, endSeconds }) => endSeconds - startSeconds >= SHORTEST_GAP_SECONDS);
}

/**
 * A detector finds peaks in any line, however flat. They are no pulse where there is no ECG, or mostly none, and the
 * time across such a stretch or a gap is no interval between beats.
 */
export function pulseBpm(
  beatsSeconds: number[],
  doubt: Doubt[],
  stretch: Stretch,
  rateHz: number,
  gaps: Interval[] = [],
): number | null {
  const [from, to] = [stretch.startSample / rateHz, stretch.endSample / rateHz];
  const empty = doubtBetween(doubt, from, to).filter(({ kind }) => kind === 'no-ecg');
  const emptySeconds = empty.reduce((sum, { startSeconds, endSeconds }) => sum + endSeconds - startSeconds, 0);
  if (emptySeconds > (to - from) / 2) return null;
  const blanks = [...empty, ...gaps];
  const isUnbroken = (earlier: number, later: number): boolean =>
    !blanks.some(({ startSeconds, endSeconds }) => later >= startSeconds && earlier < endSeconds);
  return heartRateBpm(
    beatsSeconds.filter((at) => at >= from && at < to),
    isUnbroken,
  );
}
