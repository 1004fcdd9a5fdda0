// The evidence in words, the same in the page, the report and the command line.
import { median } from '../signal/statistics.ts';
import { amplitude, formatClock, formatNumber, formatSigned, formatSignificant, spell } from '../signal/text.ts';
import { electrodeName } from '../simulate/electrodes.ts';
import { type Evidence, type LeadEvidence, LIMITS, type Measurement } from './evidence.ts';

export const DASH = '–';

export const FLAG_RULE = `A change is flagged over ${LIMITS.prMs} ms in PR, QRS or the mean interval between beats, ${LIMITS.qtMs} ms in QT, and ${1000 * LIMITS.stMv} µV in ST level. A dash is a wave that was not found. This is no diagnosis.`;

/** The cells of a table. The numbers come without their unit. */
export interface MeasurementRow {
  label: string;
  unit: string;
  before: string;
  after: string;
  change: string;
  isFlagged: boolean;
}

export interface LeadRow {
  name: string;
  /** Of every cell: `µV`, or `units` where it is not known. */
  unit: string;
  noiseBefore: string;
  noiseAfter: string;
  st: MeasurementRow;
  largestChange: string;
}

/** The change is that of the figures as they are printed, so that the row adds up. */
function rowOf(
  label: string,
  unit: string,
  { before, after, isFlagged }: Measurement,
  factor = 1,
  decimals = 0,
): MeasurementRow {
  const [from, to] = [before, after].map((value) => Number((factor * (value ?? NaN)).toFixed(decimals)));
  return {
    label,
    unit,
    before: formatNumber(from, decimals),
    after: formatNumber(to, decimals),
    change: formatSigned(to - from, decimals),
    isFlagged,
  };
}

export function intervalRows({ heartRateBpm, prMs, qrsMs, qtMs }: Evidence): MeasurementRow[] {
  return [
    rowOf('Heart rate', 'bpm', heartRateBpm),
    rowOf('PR', 'ms', prMs),
    rowOf('QRS', 'ms', qrsMs),
    rowOf('QT', 'ms', qtMs),
  ];
}

export function leadRow({ name, unit, noiseRms, stLevel, meanBeats }: LeadEvidence): LeadRow {
  const isInMv = unit === 'mV';
  const [shownUnit, factor] = isInMv ? ['µV', 1000] : [unit ?? 'units', 1];
  // With no unit, to a thousandth or so of the beat's height.
  const decimals = isInMv
    ? 0
    : (formatSignificant(Math.max(0, ...(meanBeats?.before ?? []).map(Math.abs)) / 3).split('.')[1]?.length ?? 0);
  const size = (value?: number | null): string => formatNumber(factor * Math.abs(value ?? NaN), decimals);
  return {
    name,
    unit: shownUnit,
    noiseBefore: size(noiseRms.before),
    noiseAfter: size(noiseRms.after),
    st: rowOf(`ST in ${name}`, shownUnit, stLevel, factor, decimals),
    largestChange: size(meanBeats?.largestChange.value),
  };
}

/** Such as "the whole recording" or "12:30–13:00". */
export function partMeasured({ isWholeRecording, startSeconds, endSeconds }: Evidence): string {
  return isWholeRecording ? 'the whole recording' : `${formatClock(startSeconds)}–${formatClock(endSeconds)}`;
}

/** Such as "QRS, ST in V2, V3". Empty if nothing is flagged. */
export function flaggedNames(evidence: Evidence): string {
  const leads = evidence.leads.filter(({ stLevel }) => stLevel.isFlagged).map(({ name }) => name);
  const intervals = intervalRows(evidence).filter(({ isFlagged }) => isFlagged);
  return [
    ...intervals.map(({ label }) => label.replace('Heart', 'heart')),
    ...(leads.length > 0 ? [`ST in ${leads.join(', ')}`] : []),
  ].join(', ');
}

/** Never reassures where nothing could be compared. */
export function verdictOf(evidence: Evidence): string {
  const flagged = flaggedNames(evidence);
  if (flagged) return `flagged: ${flagged}`;
  if (evidence.qrsMs.before !== null) return 'no change flagged';
  return evidence.heartRateBpm.before === null ? 'nothing could be compared' : 'only the heart rate could be compared';
}

/** Such as "PR 160 → 158 ms", or "PR –". */
export function spellRow({ label, unit, before, after }: MeasurementRow): string {
  return before === DASH && after === DASH ? `${label} ${DASH}` : `${label} ${before} → ${after} ${unit}`;
}

/** The median over the leads that share the first one's unit. */
export function spellNoise({ leads }: Evidence): string {
  const [{ unit }] = leads;
  const alike = leads.filter((lead) => lead.unit === unit);
  const [before, after] = (['before', 'after'] as const).map((side) =>
    amplitude(median(alike.map(({ noiseRms }) => noiseRms[side] ?? NaN)), unit),
  );
  if (before.value === DASH) return `Noise ${DASH}`;
  return `Noise ${before.unit === after.unit ? before.value : spell(before)} → ${spell(after)}`;
}

/** Such as "noise on the left arm electrode". */
export function electrodeFinding({ badElectrode }: Evidence): string | null {
  return badElectrode && `noise on the ${electrodeName(badElectrode)} electrode`;
}

/** The chief figures on one line. */
export function evidenceLine(evidence: Evidence): string {
  const stChange = ({ stLevel: { before, after } }: LeadEvidence): number =>
    Math.abs((after ?? NaN) - (before ?? NaN)) || 0;
  const mostChanged = evidence.leads.reduce((most, lead) => (stChange(lead) > stChange(most) ? lead : most));
  const figures = [spellNoise(evidence), ...[...intervalRows(evidence), leadRow(mostChanged).st].map(spellRow)]
    .join(', ')
    .replace(/^Noise/, 'noise')
    .replace('Heart', 'heart');
  const part = !evidence.isWholeRecording && `measured on ${partMeasured(evidence)}`;
  return [figures, verdictOf(evidence), electrodeFinding(evidence), part].filter(Boolean).join('; ');
}

/** Tells one heart's evidence from another's in the same recording. */
export function leadNames({ leads }: Evidence): string {
  return leads.map(({ name }) => name).join(', ');
}
