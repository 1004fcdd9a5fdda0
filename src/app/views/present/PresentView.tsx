import { useEffect, type ReactElement } from 'react';
import { NOT_A_DEVICE } from '../../../signal/text.ts';
import { Monitor } from '../../panels/monitor/Monitor.tsx';
import { useSweep } from '../../panels/monitor/use-sweep.ts';
import { loadCatalogue } from '../../state/catalogue.ts';
import { useLab, useLead, useMethodConfig, useRecord, useSetup } from '../../state/lab.ts';
import { useMethod } from '../../state/methods.ts';
import { findUpload, stopOpening } from '../../state/open-record.ts';
import { describeOthers, useCompany } from '../../state/together.ts';
import { useRequest } from '../../state/use-request.ts';
import { Button } from '../../ui/Button.tsx';
import { ErrorBoundary } from '../../ui/ErrorBoundary.tsx';
import { setFullScreen } from '../../ui/full-screen.ts';
import { COMMANDS, runKey, STAGE_AT_FIRST, useStage } from './commands.ts';
import { slideAt, SLIDES } from './slides.ts';
import './stage.css';
import { useBooth } from './use-booth.ts';
import { useWakeLock } from './use-wake-lock.ts';

/** A slide's own words for as long as the controls are as it set them. */
function Heading(): ReactElement {
  const lab = useLab();
  const [record, lead, method] = [useRecord(({ open }) => open?.info.name), useLead(), useMethod(lab.method)];
  const setup = useSetup();
  const otherCount = useCompany(setup, useMethodConfig())?.otherCount;
  const others = setup && otherCount ? describeOthers(otherCount, setup) : undefined;
  const position = slideAt(lab);
  // A file's name may be a patient's, and this is a public screen.
  const name = findUpload(lab.record) ? 'Your recording' : record;
  const { title, caption } = SLIDES[position] ?? {
    title: lead ? `${name}, lead ${lead.name.replace(/^lead\W*/i, '')}` : 'ECG Denoise Lab',
    caption: method && (others ? `${method.name}, which also sees ${others}.` : `${method.name}: ${method.summary}`),
  };
  return (
    <header className="stage-heading">
      <h1>{title}</h1>
      <p className="stage-brand">
        <img src="icon.svg" alt="" /> ECG Denoise Lab
        {position >= 0 && <span className="numeric">{`${position + 1}/${SLIDES.length}`}</span>}
      </p>
      <p>{caption}</p>
    </header>
  );
}

/** The record's source asks to be named wherever it is shown. */
function Credit(): ReactElement {
  const record = useLab((state) => state.record);
  const entry = useRequest('catalogue', loadCatalogue).value?.entries.find(({ value }) => value === record);
  return <p className="hint">{entry?.credit ?? entry?.label}</p>;
}

/** Each key is also a button, for a touch screen. Put away, the bar keeps the way back to it and the way out. */
function Keys({ isLooping }: { isLooping: boolean }): ReactElement {
  const { showsKeys, isPaused, showsClean } = useStage();
  const pressed: Record<string, boolean> = { ' ': isPaused, c: showsClean, l: isLooping };
  return (
    <div className="stage-keys" role="group" aria-label="Keys">
      {COMMANDS.filter(({ key }) => showsKeys || key === 'k' || key === 'Escape').map(({ key, cap, label, run }) => (
        <Button
          key={key}
          variant="quiet"
          aria-pressed={pressed[key]}
          aria-keyshortcuts={key === ' ' ? 'Space' : key}
          // A click leaves the focus alone, so that the space bar still pauses.
          onMouseDown={(event) => event.preventDefault()}
          onClick={({ shiftKey }) => run(shiftKey ? -1 : 1)}
        >
          <kbd aria-hidden="true">{cap ?? key.toUpperCase()}</kbd> {label}
        </Button>
      ))}
    </div>
  );
}

/** The presenter's screen, which takes the place of the whole page. */
export function PresentView(): ReactElement {
  const isLooping = useLab((state) => state.show === 'booth');
  const { isPaused, showsClean, slide } = useStage();
  const state = useSweep();
  useWakeLock();
  useBooth(isLooping, state);

  useEffect(() => {
    addEventListener('keydown', runKey);
    return () => {
      removeEventListener('keydown', runKey);
      if (['talk', 'booth'].includes(useLab.getState().show ?? '')) return;
      // A slide that is still on its way would bring the stage back.
      if (useStage.getState().slide >= 0) stopOpening();
      useStage.setState(STAGE_AT_FIRST);
      setFullScreen(false);
    };
  }, []);

  return (
    <main className="stage" data-looping={isLooping || undefined}>
      <Heading />
      <ErrorBoundary key={slide}>
        <Monitor {...{ state, isPaused, showsClean }} />
      </ErrorBoundary>
      <footer className="stage-footer">
        <Keys isLooping={isLooping} />
        <Credit />
        <p className="hint">{NOT_A_DEVICE}</p>
      </footer>
    </main>
  );
}
