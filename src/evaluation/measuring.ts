// How well the evidence's intervals agree with the wave boundaries that cardiologists marked.
import { INTERVALS, type Intervals, measureIntervals } from '../evidence/intervals.ts';
import type { RecordSource } from '../formats/record-source.ts';
import { type Annotation, isBeat } from '../signal/recording.ts';
import { mean, median, standardDeviation } from '../signal/statistics.ts';
import { listRecords } from '../training/records.ts';
import { splitOf } from '../training/splits.ts';
import { figures, inTurn, type Row, type Table } from './table.ts';

const INTERVAL_NAMES: Record<keyof Intervals, string> = { prMs: 'PR', qrsMs: 'QRS', qtMs: 'QT' };

/** The marks cover about this much of a `qtdb` record, and less than the whole of a `ludb` one. */
const MEASURED_SECONDS = 30;

const SETS = [
  { label: 'LUDB, lead II', database: 'ludb', annotator: 'ii', onlyLead: 'ii' },
  { label: 'LUDB, twelve leads', database: 'ludb', annotator: 'ii' },
  { label: 'QT Database, two leads', database: 'qtdb', annotator: 'q1c' },
];

export interface MarkedStretch {
  path: string;
  leads: Float32Array[];
  rateHz: number;
  marked: Intervals;
}

/** The rule's constants were chosen on every second record of the training split. All the others are for scoring. */
export async function listPart(source: RecordSource, database: string, part: 'tuning' | 'scoring'): Promise<string[]> {
  const paths = await listRecords(source, database);
  const tuning = paths.filter((path) => splitOf(path) === 'training').filter((_, index) => index % 2 === 0);
  return part === 'tuning' ? tuning : paths.filter((path) => !tuning.includes(path));
}

/** Medians over the marked beats. An interval that fewer than half of them have is null. */
export function markedIntervals(marks: Annotation[]): Intervals {
  const timeOf = (index: number, symbol: string): number =>
    marks[index]?.symbol === symbol ? marks[index].timeSeconds : NaN;
  const beats = marks.flatMap((mark, i) => {
    if (!isBeat(mark)) return [];
    const onset = timeOf(i - 1, '(');
    // A T wave may or may not have its onset marked, and a P wave its end.
    const t = [i + 2, i + 3].find((index) => marks[index]?.symbol === 't') ?? NaN;
    const p = [i - 3, i - 2].find((index) => marks[index]?.symbol === 'p') ?? NaN;
    const tEnd = timeOf(marks[t + 1]?.symbol === 't' ? t + 2 : t + 1, ')');
    return [{ prMs: onset - timeOf(p - 1, '('), qrsMs: timeOf(i + 1, ')') - onset, qtMs: tEnd - onset }];
  });
  const typical = (name: keyof Intervals): number | null => {
    const seconds = beats.map((beat) => beat[name]).filter(Number.isFinite);
    return seconds.length > 0 && seconds.length >= beats.length / 2 ? 1000 * median(seconds) : null;
  };
  return { prMs: typical('prMs'), qrsMs: typical('qrsMs'), qtMs: typical('qtMs') };
}

export async function readMarked(
  source: RecordSource,
  path: string,
  annotator: string,
  onlyLead?: string,
): Promise<MarkedStretch> {
  const { leads, annotations } = await source.read(path, annotator);
  const rateHz = leads[0].rateHz!;
  const isLong = leads[0].samples.length > MEASURED_SECONDS * rateHz;
  const start = isLong ? Math.floor(annotations[0].timeSeconds) - 1 : 0;
  return {
    path,
    rateHz,
    leads: leads
      .filter(({ name }) => !onlyLead || name.toLowerCase() === onlyLead)
      .map(({ samples }) => samples.slice(start * rateHz, (start + MEASURED_SECONDS) * rateHz)),
    marked: markedIntervals(annotations.filter(({ timeSeconds }) => timeSeconds < start + MEASURED_SECONDS)),
  };
}

export function agreementRow(label: string, pairs: { marked: number | null; measured: number | null }[]): Row {
  const withWave = pairs.filter(({ marked }) => marked !== null);
  const without = pairs.filter(({ marked }) => marked === null);
  const errors = withWave.flatMap(({ marked, measured }) => (measured === null ? [] : [measured - marked!]));
  return {
    label,
    figures: figures([
      mean(errors),
      standardDeviation(errors),
      median(errors.map(Math.abs)),
      withWave.length,
      withWave.length - errors.length,
      without.length,
      without.filter(({ measured }) => measured !== null).length,
    ]),
  };
}

export async function measuringTable({ records }: { records: RecordSource }): Promise<Table> {
  const rows = await inTurn(SETS, async ({ label, database, annotator, onlyLead }) => {
    const results = await inTurn(await listPart(records, database, 'scoring'), async (path) => {
      const { leads, rateHz, marked } = await readMarked(records, path, annotator, onlyLead);
      return { marked, measured: measureIntervals(leads, rateHz) };
    });
    return INTERVALS.map((name) =>
      agreementRow(
        `${label}: ${INTERVAL_NAMES[name]}`,
        results.map(({ marked, measured }) => ({ marked: marked[name], measured: measured[name] })),
      ),
    );
  });
  return {
    title: 'The measuring against cardiologists’ marks',
    note: 'Ours minus theirs, on records that the rule was not tuned on, as recorded. LUDB’s marks are those of lead II, and an interval over twelve leads is longer by nature. The last four columns count records.',
    rowHeading: 'Interval',
    columns: [
      ...['Mean error, ms', 'Standard deviation, ms', 'Median absolute error, ms'].map((label) => ({
        label,
        digits: 1,
      })),
      ...['Marked', 'Of those, missed', 'Not marked', 'Of those, invented'].map((label) => ({ label, digits: 0 })),
    ],
    rows: rows.flat(),
  };
}
