import { useEffect, type ReactElement } from 'react';
import { formatNumber } from '../../../signal/text.ts';
import { notifyFailure } from '../../state/notices.ts';
import { Button } from '../../ui/Button.tsx';
import { Progress } from '../../ui/Progress.tsx';
import { refreshKeptFiles, storeEveryModel, useKeptFiles, useStoringJob } from './models.ts';
import { applyUpdate, register } from './registration.ts';
import type { ListedFile } from './release.ts';
import { useOffline } from './status.ts';

function bytesOf(files: ListedFile[]): number {
  return files.reduce((sum, { bytes }) => sum + bytes, 0);
}

function sizeOf(files: ListedFile[]): string {
  return `${formatNumber(bytesOf(files) / 1e6, 1)} MB`;
}

function KeptFiles(): ReactElement | null {
  const { files } = useKeptFiles();
  const storing = useStoringJob();
  useEffect(() => void refreshKeptFiles().catch(notifyFailure), []);
  if (!files) return null;
  const [kept, missing] = [files.filter(({ isKept }) => isKept), files.filter(({ isKept }) => !isKept)];
  if (missing.length === 0) return <p>The lab and every model work without a network. They take {sizeOf(kept)}.</p>;
  return (
    <>
      <p>
        {missing.every(({ isOptional }) => isOptional)
          ? 'The lab works without a network, with the classical methods, the flagship and any model that you have used.'
          : 'The browser has cleared part of the lab. Store it again before going offline.'}
      </p>
      {storing.progress !== undefined ? (
        <Progress
          label={`${sizeOf(kept)} of ${sizeOf(files)}`}
          fraction={bytesOf(kept) / bytesOf(files)}
          onCancel={storing.cancel}
        />
      ) : (
        <Button variant="primary" icon="download" onClick={storeEveryModel}>
          Store every model ({sizeOf(missing)})
        </Button>
      )}
    </>
  );
}

export function OfflinePanel(): ReactElement {
  const { status, hasUpdate, install } = useOffline();
  return (
    <div className="stack">
      <h2>Use offline</h2>
      {status === 'ready' && <KeptFiles />}
      {status === 'preparing' && <Progress label="Storing the lab" />}
      {status === 'unavailable' && (
        <p>This needs a built copy of the lab on HTTPS or localhost, in a browser that allows service workers.</p>
      )}
      {status === 'failed' && (
        <>
          <p className="problem">The lab could not be stored. The connection dropped, or storage is full or blocked.</p>
          <Button onClick={register}>Try again</Button>
        </>
      )}
      {hasUpdate && <Button onClick={applyUpdate}>Reload with the new version</Button>}
      {install && <Button onClick={install}>Install as an app</Button>}
      <p className="hint">Your own recordings are never stored.</p>
    </div>
  );
}
