import { expect, it } from 'vitest';
import { isRateDoubtful } from './doubt.ts';

it('doubts a heart rate once over a tenth of its own stretch is shaded', () => {
  const shadedUntil = (endSeconds) => [{ kind: 'doubtful', startSeconds: 0, endSeconds }];
  const span = { startSeconds: 20, seconds: 10 };
  expect([15, 21, 21.5].map((end) => isRateDoubtful(shadedUntil(end), span))).toEqual([false, false, true]);
});
