// Cutting and joining lists of doubtful stretches.
import type { Doubt } from '../methods/doubt.ts';
import { endOf, type TimeSpan } from './setup.ts';

/** The key to each kind's shading, on the screen and on paper. */
export const DOUBT_KEYS: Record<Doubt['kind'], string> = {
  doubtful: 'amber is doubtful',
  'no-ecg': 'hatched: no ECG found, filtered original shown',
};

/** Stretches that are nearer than this are one. */
const JOIN_SECONDS = 0.05;

export function doubtBetween(stretches: Doubt[], fromSeconds: number, toSeconds: number): Doubt[] {
  return stretches
    .map(({ kind, startSeconds, endSeconds }) => ({
      kind,
      startSeconds: Math.max(startSeconds, fromSeconds),
      endSeconds: Math.min(endSeconds, toSeconds),
    }))
    .filter(({ startSeconds, endSeconds }) => endSeconds > startSeconds);
}

export function doubtfulShare(stretches: Doubt[], span: TimeSpan): number {
  const within = doubtBetween(stretches, span.startSeconds, endOf(span));
  return within.reduce((sum, { startSeconds, endSeconds }) => sum + endSeconds - startSeconds, 0) / span.seconds;
}

/** One beat's worth of shading hardly moves a mean rate. */
const MOST_SHADED_FOR_RATE = 0.1;

export function isRateDoubtful(stretches: Doubt[], span: TimeSpan): boolean {
  return doubtfulShare(stretches, span) > MOST_SHADED_FOR_RATE + 1e-6;
}

/** Mends the stretches that a border between blocks cut in two. `stretches` are in order. */
export function joinDoubt(stretches: Doubt[]): Doubt[] {
  const joined: Doubt[] = [];
  for (const doubt of stretches) {
    const last = joined.at(-1);
    if (last?.kind === doubt.kind && doubt.startSeconds - last.endSeconds < JOIN_SECONDS)
      last.endSeconds = doubt.endSeconds;
    else joined.push({ ...doubt });
  }
  return joined;
}
