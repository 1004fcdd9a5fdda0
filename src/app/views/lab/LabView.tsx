import type { ReactElement } from 'react';
import { LabControls } from '../../panels/LabControls.tsx';
import { Readouts } from '../../panels/Readouts.tsx';
import { useLab } from '../../state/lab.ts';
import { usePicture } from '../../state/picture.ts';
import { deferred } from '../../ui/deferred.tsx';
import { Workbench } from '../../ui/Workbench.tsx';
import './lab.css';
import { LabTraces } from './LabTraces.tsx';
import { QuickTune } from './QuickTune.tsx';

const Playback = deferred(async () => (await import('./Playback.tsx')).Playback);
const EvidencePanel = deferred(async () => (await import('./evidence/EvidencePanel.tsx')).EvidencePanel);

const CONTROLS = (
  <LabControls>
    <QuickTune />
  </LabControls>
);

function StillPicture(): ReactElement {
  const picture = usePicture();
  const asRecorded = useLab((state) => state.asRecorded);
  return (
    <>
      <Readouts picture={picture} />
      <LabTraces picture={picture} />
      {asRecorded && <EvidencePanel isPictureDrawn={picture.isCurrent && Boolean(picture.outputs)} />}
    </>
  );
}

export function LabView(): ReactElement {
  const isPlaying = useLab((state) => state.show === 'monitor');
  return <Workbench controls={CONTROLS}>{isPlaying ? <Playback /> : <StillPicture />}</Workbench>;
}
