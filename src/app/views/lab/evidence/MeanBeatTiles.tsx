// Each lead's mean beat before and after, overlaid on ECG paper. The drawing is in the paper's own millimetres, so the
// squares stay square at any size.
import type { ReactElement } from 'react';
import type { Evidence, LeadEvidence, MeanBeats } from '../../../../evidence/evidence.ts';
import { DASH, leadRow } from '../../../../evidence/wording.ts';
import { standardLeadName } from '../../../../formats/lead-names.ts';
import { extent } from '../../../../signal/statistics.ts';
import { LARGE_SQUARE_MM, multiplesBetween } from '../../../../report/grid.ts';
import { Flag } from './Flag.tsx';

const MM_PER_SECOND = 25;
/** The first that keeps every beat within `TALLEST_MM`. A low ECG is doubled. */
const GAINS_MM_PER_MV = [10, 5, 2.5];
const TALLEST_MM = 45;
const LOW_MV = 0.7;
/** Where the unit is not known, or no gain is low enough. */
const FITTED_MM = 20;
/** The limb leads share one height, and the chest leads another. */
const ROW_LENGTH = 6;

/** Its edges in mm, from the middle of the QRS and the baseline. Down is positive. */
interface Paper {
  left: number;
  right: number;
  top: number;
  bottom: number;
  mmPerUnit: number;
}

const mmOf = (ms: number): number => (ms * MM_PER_SECOND) / 1000;

function extentOf(leads: LeadEvidence[]): { min: number; max: number } {
  return extent([0, ...leads.flatMap(({ meanBeats }) => (meanBeats ? [...meanBeats.before, ...meanBeats.after] : []))]);
}

/** Null where no standard gain applies. */
function standardGain(leads: LeadEvidence[]): number | null {
  if (leads.some(({ unit }) => unit !== 'mV')) return null;
  const { min, max } = extentOf(leads);
  return max - min < LOW_MV ? 20 : (GAINS_MM_PER_MV.find((gain) => gain * (max - min) <= TALLEST_MM) ?? null);
}

function paperFor(row: LeadEvidence[], { startMs, before, rateHz }: MeanBeats, gain: number | null): Paper {
  const { min, max } = extentOf(row);
  const mmPerUnit = gain ?? FITTED_MM / (max - min || 1);
  return {
    left: mmOf(startMs),
    right: mmOf(startMs + (1000 * before.length) / rateHz),
    top: -Math.max(LARGE_SQUARE_MM, Math.ceil(max * mmPerUnit + 1.5)),
    bottom: Math.max(LARGE_SQUARE_MM, Math.ceil(1.5 - min * mmPerUnit)),
    mmPerUnit,
  };
}

function gridPath({ left, right, top, bottom }: Paper, stepMm: number): string {
  return [
    ...multiplesBetween(left, right, stepMm).map((x) => `M${x} ${top}V${bottom}`),
    ...multiplesBetween(top, bottom, stepMm).map((y) => `M${left} ${y}H${right}`),
  ].join('');
}

function Overlay({
  name,
  beats,
  marks,
  paper,
}: {
  name: string;
  beats: MeanBeats | null;
  marks: Evidence['marks'];
  paper: Paper;
}): ReactElement {
  const { left, right, top, bottom, mmPerUnit } = paper;
  const points = (values: number[], rateHz: number): string =>
    values
      .map((value, i) => `${(left + (i * MM_PER_SECOND) / rateHz).toFixed(2)},${(-value * mmPerUnit).toFixed(2)}`)
      .join(' ');
  const ticks = (side: 'before' | 'after', from: number): string =>
    Object.values(marks[side])
      .map((ms) => (ms === null ? '' : `M${mmOf(ms)} ${from}v1.2`))
      .join('');
  return (
    <svg
      className="mean-beat"
      viewBox={`${left} ${top} ${right - left} ${bottom - top}`}
      role="img"
      aria-label={beats ? `The mean beat of ${name}, before and after` : `${name} has no mean beat`}
    >
      <path className="minor" d={gridPath(paper, 1)} />
      <path className="major" d={gridPath(paper, LARGE_SQUARE_MM)} />
      {beats && (
        <>
          <path className="before ticks" d={ticks('before', bottom - 2.4)} />
          <path className="after ticks" d={ticks('after', bottom - 1.2)} />
          <polyline className="before" points={points(beats.before, beats.rateHz)} />
          <polyline className="after" points={points(beats.after, beats.rateHz)} />
          <path className="largest" d={`M${mmOf(beats.largestChange.atMs)} ${top + 1}l-.7 -1h1.4z`} />
        </>
      )}
    </svg>
  );
}

function Figures({ lead }: { lead: LeadEvidence }): ReactElement {
  const { unit, noiseBefore, noiseAfter, st, largestChange } = leadRow(lead);
  const pair = (before: string, after: string): string =>
    before === DASH && after === DASH ? DASH : `${before} → ${after}`;
  return (
    <figcaption>
      <div className="mean-beat-name">
        <strong>{standardLeadName(lead.name) ?? lead.name}</strong> <span>{unit}</span>
      </div>
      <dl className="numeric">
        <div>
          <dt>Noise</dt>
          <dd>{pair(noiseBefore, noiseAfter)}</dd>
        </div>
        <div className={st.isFlagged ? 'flagged' : undefined}>
          <dt>ST {st.isFlagged && <Flag />}</dt>
          <dd>{pair(st.before, st.after)}</dd>
        </div>
        <div>
          <dt>Max change</dt>
          <dd>{largestChange}</dd>
        </div>
      </dl>
    </figcaption>
  );
}

export function MeanBeatTiles({ evidence: { leads, marks } }: { evidence: Evidence }): ReactElement | null {
  const anyBeats = leads.find(({ meanBeats }) => meanBeats)?.meanBeats;
  if (!anyBeats) return null;
  const gain = standardGain(leads);
  const rowOf = (index: number): LeadEvidence[] => leads.slice(index - (index % ROW_LENGTH)).slice(0, ROW_LENGTH);
  return (
    <div className="stack">
      <div className="mean-beats" data-count={leads.length}>
        {leads.map((lead, index) => (
          <figure key={index}>
            <Overlay
              name={lead.name}
              beats={lead.meanBeats}
              marks={marks}
              paper={paperFor(rowOf(index), anyBeats, gain)}
            />
            <Figures lead={lead} />
          </figure>
        ))}
      </div>
      <p className="hint">
        Mean beats <b className="before">before</b> and <b className="after">after</b>. A large square is 0.2 s
        {gain ? ` by ${LARGE_SQUARE_MM / gain} mV` : '; the height is fitted'}. Ticks mark the ends of the intervals,
        and <span className="largest">▾</span> the largest change.
      </p>
    </div>
  );
}
