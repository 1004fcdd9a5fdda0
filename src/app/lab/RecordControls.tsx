import { lazy, useMemo, type ReactElement } from 'react';
import type { Database } from '../../worker/catalogue.ts';
import type { RecordInfo } from '../../worker/types.ts';
import { Button } from '../controls/Button.tsx';
import { Select, type Choice } from '../controls/fields.tsx';
import { openUpload } from '../files/open-files.ts';
import { PHYSIONET_PREFIX } from '../physionet/agreement.ts';
import { Later } from '../shell/Later.tsx';
import { ControlGroup } from '../shell/Workbench.tsx';
import { change, leadPositionOf, useLab, useLead, useRecord } from '../state/lab.ts';
import { findUpload, openRecord, useUploads } from '../state/open-record.ts';
import { useRequest } from '../state/use-request.ts';
import { labWorker } from '../state/workers.ts';
import { formatDuration } from '../text.ts';
import './controls.css';

const Parts = lazy(async () => ({ default: (await import('../physionet/Parts.tsx')).Parts }));

interface Entry extends Choice<string> {
  summary?: string;
  credit?: string;
}

interface Catalogue {
  entries: Entry[];
  databases: Database[];
}

/** A list longer than this makes a page stall. */
const MOST_LISTED_RECORDS = 1000;

let loading: Promise<Catalogue> | undefined;

export async function loadCatalogue(): Promise<Catalogue> {
  const records = labWorker.service('records');
  const [shipped, rhythms, databases] = await Promise.all([
    records.shippedRecords(),
    records.simulatedRhythms(),
    records.folderDatabases(),
  ]);
  const entries = [
    ...shipped.map(({ id, name, summary, credit }) => ({
      value: `shipped/${id}`,
      label: name,
      group: 'Recorded',
      summary,
      credit,
    })),
    ...rhythms.map(({ id, name, summary }) => ({
      value: `simulated/${id}`,
      label: `${name} (simulated)`,
      group: 'Simulated',
      summary,
    })),
    ...databases.map(({ id, records: names }) => ({
      value: `physionet/${id}`,
      label: `${id} (${names.length})`,
      group: 'PhysioNet folder',
    })),
  ];
  return { entries, databases };
}

function DatabaseRecords({ database, record }: { database: Database; record: string }): ReactElement {
  const choices = useMemo(() => {
    const all = database.records.map((name) => ({ value: `physionet/${database.id}/${name}`, label: name }));
    const first = Math.max(0, all.findIndex(({ value }) => value === record) - MOST_LISTED_RECORDS / 2);
    return all.slice(first, first + MOST_LISTED_RECORDS);
  }, [database, record]);
  return (
    <Select
      label={`Record of ${database.id}`}
      hideLabel
      value={record}
      choices={choices}
      onChange={(id) => openRecord(id)}
    />
  );
}

/** A file that names no lead gives "Signal 1", which needs no "Lead" before it. */
function leadLabel(name: string): string {
  return /^signal\b/i.test(name) ? name : `Lead ${name.replace(/^lead\W*/i, '')}`;
}

function LeadSelect({ info }: { info: RecordInfo }): ReactElement {
  const lead = useLab((state) => leadPositionOf(state, info));
  const choices = info.leads.map(({ name, isEcg }, value) =>
    isEcg ? { value, label: leadLabel(name) } : { value, label: name, group: 'Not ECG', disabled: true },
  );
  return (
    <div className="lead-select">
      <Select
        label="Lead"
        hideLabel
        value={lead}
        choices={choices}
        onChange={(position) => change({ lead: position })}
      />
    </div>
  );
}

function Facts({ info, entry }: { info: RecordInfo; entry?: Entry }): ReactElement {
  const lead = useLead();
  const others = info.leads.filter(({ isEcg }) => !isEcg).map(({ name }) => name);
  const facts = lead && [
    formatDuration(lead.seconds),
    `${Number(lead.rateHz?.toFixed(2))} Hz`,
    entry?.credit ?? info.format,
  ];
  return (
    <>
      {entry?.summary && <p className="hint">{entry.summary}</p>}
      <p className="hint">{facts?.join(' · ')}</p>
      {others.length > 0 && <p className="hint">Not ECG, and left alone: {others.join(', ')}.</p>}
      {info.warnings.length > 0 && (
        <ul className="warnings hint" aria-label="Warnings">
          {info.warnings.map((warning, index) => (
            <li key={index}>{warning}</li>
          ))}
        </ul>
      )}
    </>
  );
}

export function RecordControls(): ReactElement {
  const record = useLab((state) => state.record);
  const info = useRecord(({ open }) => open?.info);
  const openId = useRecord(({ open }) => open?.ref.id);
  const { uploads } = useUploads();
  const catalogue = useRequest('catalogue', () =>
    (loading ??= loadCatalogue()).catch(() => (loading = loadCatalogue())),
  ).value;

  const database = catalogue?.databases.find(({ id }) => record.startsWith(`physionet/${id}/`));
  const value = database ? `physionet/${database.id}` : record;
  const listed: Entry[] = [
    ...uploads.map(({ id, name }) => ({ value: id, label: name, group: 'Your files' })),
    ...(catalogue?.entries ?? []),
  ];
  const entry = listed.find((candidate) => candidate.value === value);
  const choose = (id: string): void => {
    const first = catalogue?.databases.find((candidate) => id === `physionet/${candidate.id}`)?.records[0];
    void (findUpload(id) ? openUpload(id) : openRecord(first ? `${id}/${first}` : id));
  };

  return (
    <ControlGroup title="Record" aside={info && <LeadSelect info={info} />}>
      <Select
        label="Record"
        hideLabel
        value={value}
        choices={entry ? listed : [{ value, label: info?.name ?? '' }, ...listed]}
        onChange={choose}
      />
      {database && <DatabaseRecords database={database} record={record} />}
      {info && <Facts info={info} entry={entry} />}
      {openId?.startsWith(PHYSIONET_PREFIX) && (
        <Later>
          <Parts id={openId} />
        </Later>
      )}
      {findUpload(record)?.options && (
        <Button onClick={() => openUpload(record, { askAgain: true })}>Change rate, unit or signals…</Button>
      )}
    </ControlGroup>
  );
}
