import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import type { Setup, TimeSpan } from '../../experiment/setup.ts';
import { formatClock } from '../../signal/text.ts';
import { change, moveView, useLab, useLead } from '../state/lab.ts';
import { keyOf, useRequest } from '../state/use-request.ts';
import { labWorker } from '../state/workers.ts';
import { Button } from '../ui/Button.tsx';
import { RecordStrip } from '../ui/plots/RecordStrip.tsx';
import { confine, zoom } from '../ui/plots/time-span.ts';
import './panels.css';

/** Pressing it replaces the picture and the button with it, so the focus is handed on. */
let handsOnFocus = false;

function PlayButton(): ReactElement | null {
  const isInLab = useLab((state) => state.view === 'lab');
  const isPlaying = useLab((state) => state.show === 'monitor');
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (handsOnFocus) button.current?.focus();
    handsOnFocus = false;
  }, []);
  const toggle = (): void => {
    handsOnFocus = true;
    change({ show: isPlaying ? null : 'monitor' });
  };
  if (!isInLab) return null;
  return (
    <Button ref={button} icon={isPlaying ? 'pause' : 'play'} label={isPlaying ? 'Pause' : 'Play'} onClick={toggle} />
  );
}

interface NavigatorProps {
  setup: Setup;
  onSpan?(span: TimeSpan): void;
  zooms?: boolean;
  /** Marks on the strip. */
  children?: ReactNode;
}

/** The whole-record strip and the zoom buttons. */
export function Navigator({ setup, onSpan = moveView, zooms = true, children }: NavigatorProps): ReactElement {
  const { record, lead, span } = setup;
  const recordSeconds = useLead()?.seconds ?? 0;
  const outline = useRequest(keyOf(record, lead), () => labWorker.service('overview').outline(record, lead)).value;
  const zoomBy = (factor: number): void => onSpan(confine(zoom(span, factor, recordSeconds), recordSeconds));
  return (
    <div className="navigator">
      <PlayButton />
      <RecordStrip {...{ outline, span, recordSeconds, onSpan }}>{children}</RecordStrip>
      <span className="hint numeric">{formatClock(recordSeconds)}</span>
      <Button icon="minus" label="Zoom out" disabled={!zooms} onClick={() => zoomBy(2)} />
      <Button icon="plus" label="Zoom in" disabled={!zooms} onClick={() => zoomBy(0.5)} />
    </div>
  );
}
