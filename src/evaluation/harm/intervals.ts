// Are PR, QRS and QT the same after noise and denoising as they were without either?
import { LIMITS } from '../../evidence/evidence.ts';
import { INTERVALS, type Intervals, measureIntervals } from '../../evidence/intervals.ts';
import { type Case, CASE_RATE_HZ, type Runner, scoreCases } from '../cases.ts';
import { share, type Summary, summariseBy } from '../summary.ts';

export interface IntervalErrors {
  /** Absolute, where both traces have the interval. Null if no output has. */
  prErrorMs: Summary | null;
  qrsErrorMs: Summary | null;
  qtErrorMs: Summary | null;
  /** Of the reference's intervals: the share that are off by enough to be flagged, and the share that are not found. */
  pastLimit: Summary;
  lost: Summary;
}

interface IntervalError {
  name: keyof Intervals;
  /** Null if the interval is lost. */
  errorMs: number | null;
}

export async function checkIntervals(run: Runner, cases: Case[]): Promise<IntervalErrors> {
  const scores = await scoreCases(run, cases, ({ clean }, { samples }) => {
    const [truth, found] = [clean, samples].map((trace) => measureIntervals([trace], CASE_RATE_HZ));
    return INTERVALS.flatMap((name): IntervalError[] =>
      truth[name] === null
        ? []
        : [{ name, errorMs: found[name] === null ? null : Math.abs(found[name] - truth[name]) }],
    );
  });
  const errorOf = (interval: keyof Intervals): Summary | null => {
    const pick = (errors: IntervalError[]): number | null =>
      errors.find(({ name }) => name === interval)?.errorMs ?? null;
    const measured = scores.filter(({ value }) => pick(value) !== null);
    return measured.length > 0 ? summariseBy(measured, 'highest', (errors) => ({ value: pick(errors)! })) : null;
  };
  const shareOf = (test: (error: IntervalError) => boolean): Summary =>
    summariseBy(scores, 'highest', (errors) => share(errors.filter(test).length, errors.length));
  return {
    prErrorMs: errorOf('prMs'),
    qrsErrorMs: errorOf('qrsMs'),
    qtErrorMs: errorOf('qtMs'),
    pastLimit: shareOf(({ name, errorMs }) => errorMs !== null && errorMs > LIMITS[name]),
    lost: shareOf(({ errorMs }) => errorMs === null),
  };
}
