// Under the traces of a recording taken as it is: one line of what denoising changed, which opens on the rest.
import { useRef, useState, type ReactElement } from 'react';
import type { Evidence } from '../../../../evidence/evidence.ts';
import {
  electrodeFinding,
  FLAG_RULE,
  flaggedNames,
  intervalRows,
  leadNames,
  partMeasured,
  spellNoise,
  spellRow,
  verdictOf,
} from '../../../../evidence/wording.ts';
import { countOf } from '../../../../signal/text.ts';
import { Pending } from '../../../ui/Pending.tsx';
import './evidence.css';
import { Flag } from './Flag.tsx';
import { MeanBeatTiles } from './MeanBeatTiles.tsx';
import { useEvidence } from './use-evidence.ts';

function Headline({ hearts }: { hearts: Evidence[] }): ReactElement {
  const flagged = hearts.filter(flaggedNames);
  const [first] = hearts;
  const className = flagged.length > 0 ? 'evidence-finding flagged' : 'evidence-finding';
  if (hearts.length > 1)
    return (
      <span className={className}>
        {hearts.length} groups of leads, {flagged.length || 'none'} flagged
      </span>
    );
  const electrode = electrodeFinding(first);
  return (
    <>
      <span className={className}>{verdictOf(first)}</span>
      {electrode && <span className="evidence-finding">{electrode}</span>}
      {[spellNoise(first), ...intervalRows(first).slice(1).map(spellRow)].map((figure) => (
        <span key={figure} className="evidence-figure numeric">
          {figure}
        </span>
      ))}
    </>
  );
}

function IntervalTable({ evidence }: { evidence: Evidence }): ReactElement {
  return (
    <table className="data-table" aria-label="Intervals before and after denoising">
      <thead>
        <tr>
          <td />
          <th className="before">Before</th>
          <th className="after">After</th>
          <th>Change</th>
        </tr>
      </thead>
      <tbody>
        {intervalRows(evidence).map(({ label, unit, before, after, change, isFlagged }) => (
          <tr key={label} className={isFlagged ? 'flagged' : undefined}>
            <th scope="row">
              {label} <span className="hint">{unit}</span>
            </th>
            <td>{before}</td>
            <td>{after}</td>
            <td>
              {isFlagged && <Flag />}
              {change}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function HeartEvidence({ evidence, isNamed }: { evidence: Evidence; isNamed: boolean }): ReactElement {
  const { leads, beatCount, notes } = evidence;
  return (
    <div className="evidence-heart">
      <div className="stack">
        {isNamed && <h3>{leadNames(evidence)}</h3>}
        <IntervalTable evidence={evidence} />
        {notes.map((note) => (
          <p key={note} className="evidence-note">
            {note}
          </p>
        ))}
        <p className="hint">
          Measured on {partMeasured(evidence)}, with {countOf(beatCount, 'beat')}
          {leads.length > 1 && `, over ${leads.length} leads at once`}. {FLAG_RULE}
        </p>
      </div>
      <MeanBeatTiles evidence={evidence} />
    </div>
  );
}

export function EvidencePanel({ isPictureDrawn }: { isPictureDrawn: boolean }): ReactElement {
  const answer = useEvidence(isPictureDrawn);
  const [isOpen, setOpen] = useState(false);
  const panel = useRef<HTMLDetailsElement>(null);
  const { value: hearts, error, isCancelled } = answer;
  const hasFailed = error !== undefined || isCancelled;
  return (
    <details
      ref={panel}
      className="card evidence"
      aria-label="Evidence"
      onToggle={({ currentTarget: { open } }) => {
        setOpen(open);
        if (open) requestAnimationFrame(() => panel.current?.scrollIntoView({ block: 'nearest', behavior: 'smooth' }));
      }}
    >
      <summary>
        <strong>Evidence</strong>
        {hearts ? <Headline hearts={hearts} /> : <span>{hasFailed ? 'Not measured' : 'Measuring…'}</span>}
      </summary>
      {isOpen &&
        (hearts ? (
          hearts.map((evidence, index) => <HeartEvidence key={index} evidence={evidence} isNamed={hearts.length > 1} />)
        ) : (
          <div className="evidence-waiting">
            <Pending label="Measuring" answer={answer} onCancel={answer.cancel} />
          </div>
        ))}
    </details>
  );
}
