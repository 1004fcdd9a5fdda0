import { useMemo, type PointerEvent, type ReactElement, type ReactNode } from 'react';
import type { TraceBand } from '../../../experiment/trace.ts';
import { quantile } from '../../../signal/statistics.ts';
import { formatClock } from '../../../signal/text.ts';
import { endOf, placeOn } from './paper.ts';
import { centreOn, confine, spanAfterKey } from './time-span.ts';
import type { Navigation } from './use-gestures.ts';

interface RecordStripProps extends Omit<Navigation, 'onSelect'> {
  /** The lowest and highest value of each slice of the lead. */
  outline?: TraceBand;
  /** Marks, placed with `placeOn` against the whole recording. */
  children?: ReactNode;
}

/** One bar a slice, in a box as wide as the slices are many and 1 high. A rare spike is cut off. */
function barsOf({ low, high }: TraceBand): string {
  const top = quantile(high.values, 0.98);
  const range = top - quantile(low.values, 0.02) || 1;
  const y = (value: number): string => (0.1 + (0.8 * (top - value)) / range).toFixed(3);
  const bars = Array.from(low.values, (value, i) =>
    Number.isNaN(value) ? '' : `M${i} ${y(value)}V${y(high.values[i] + range / 50)}h1V${y(value)}z`,
  );
  return bars.join('');
}

/** The whole recording in one line, with the visible window on it. A press, a drag or a key moves the window. */
export function RecordStrip({ outline, span, recordSeconds, onSpan, children }: RecordStripProps): ReactElement {
  const bars = useMemo(() => outline && barsOf(outline), [outline]);
  const moveTo = (event: PointerEvent): void => {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    onSpan(confine(centreOn(span, ((event.clientX - left) / width) * recordSeconds), recordSeconds));
  };
  const shownEnd = Math.min(endOf(span), recordSeconds);
  return (
    <div
      className="record-strip"
      role="slider"
      tabIndex={0}
      aria-label="Place in the recording"
      aria-valuemin={0}
      aria-valuemax={Math.max(0, recordSeconds - span.seconds)}
      aria-valuenow={span.startSeconds}
      aria-valuetext={`${formatClock(span.startSeconds)} to ${formatClock(shownEnd)} of ${formatClock(recordSeconds)}`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        moveTo(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && moveTo(event)}
      onKeyDown={(event) => {
        const next = !event.ctrlKey && !event.metaKey && !event.altKey && spanAfterKey(event.key, span, recordSeconds);
        if (!next) return;
        event.preventDefault();
        onSpan(next);
      }}
    >
      <svg viewBox={`0 0 ${outline?.low.values.length || 1} 1`} preserveAspectRatio="none" aria-hidden="true">
        <path d={bars} />
      </svg>
      {children}
      <div
        className="record-strip-window"
        style={placeOn({ startSeconds: 0, seconds: recordSeconds || 1 }, span.startSeconds, shownEnd)}
      />
    </div>
  );
}
