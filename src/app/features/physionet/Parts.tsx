import type { ReactElement } from 'react';
import { formatAddress, parseAddress } from '../../../formats/lightwave/address.ts';
import { partStarts } from '../../../formats/lightwave/parts.ts';
import { formatDuration } from '../../../signal/duration.ts';
import { formatClock } from '../../../signal/text.ts';
import { useLab } from '../../state/lab.ts';
import { openRecord } from '../../state/open-record.ts';
import { PHYSIONET_PREFIX } from '../../state/physionet.ts';
import { useRequest } from '../../state/use-request.ts';
import { labWorker } from '../../state/workers.ts';
import { Button } from '../../ui/Button.tsx';
import { Select } from '../../ui/fields.tsx';
import './physionet.css';

/** Moves through a long PhysioNet record, which is opened a part at a time, and credits it. `id` is an open record's. */
export function Parts({ id }: { id: string }): ReactElement {
  const path = id.slice(PHYSIONET_PREFIX.length);
  const address = parseAddress(path);
  const { startSeconds, database } = address;
  const paging = useRequest(path, () => labWorker.service('physionet').pagingOf(path), 'paging').latest;
  const go = (partSeconds: number): void => {
    const { lead, allLeads, mmPerMv, mmPerSecond, seconds } = useLab.getState();
    const part = PHYSIONET_PREFIX + formatAddress({ ...address, startSeconds: partSeconds });
    void openRecord(part, { lead, allLeads, mmPerMv, mmPerSecond, seconds });
  };

  const starts = paging ? partStarts(paging, startSeconds) : [];
  const index = starts.indexOf(startSeconds);
  const [earlier, later] = [starts[index - 1], starts[index + 1]];
  return (
    <>
      {starts.length > 1 && (
        <div className="parts">
          <Button icon="left" label="Earlier part" disabled={earlier === undefined} onClick={() => go(earlier)} />
          <Select
            label="Part of the record"
            hideLabel
            value={startSeconds}
            choices={starts.map((value) => ({ value, label: `From ${formatClock(value)}` }))}
            onChange={go}
          />
          <Button icon="right" label="Later part" disabled={later === undefined} onClick={() => go(later)} />
        </div>
      )}
      <p className="hint">
        {starts.length > 1 && paging?.seconds && `${formatDuration(paging.seconds)} in all. `}
        {startSeconds > 0 && 'Times count from the start of this part. '}
        <a href={`https://physionet.org/content/${database}/`} target="_blank" rel="noreferrer">
          Authors and licence
        </a>
      </p>
    </>
  );
}
