import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import type { Interval, TimeSpan } from '../../../experiment/setup.ts';
import type { Trace } from '../../../experiment/trace.ts';
import { clamp } from '../../../signal/statistics.ts';
import { amplitude, formatClock, formatNumber, spell } from '../../../signal/text.ts';
import { endOf, placeOn } from '../../ui/plots/paper.ts';
import { valueAt } from '../../ui/plots/rows.ts';
import { useTools } from './tools.ts';

interface CalipersProps {
  interval: Interval;
  span: TimeSpan;
  /** The trace whose rise between the two legs is read out. */
  trace?: Trace;
  unit: string | null;
}

const KEY_STEP_SECONDS = { plain: 0.004, shifted: 0.04 };
/** An interval outside these is not one between beats. */
const BEAT_SECONDS = { min: 0.2, max: 3 };

export function Calipers({ interval, span, trace, unit }: CalipersProps): ReactElement {
  const { startSeconds, endSeconds } = interval;
  const seconds = endSeconds - startSeconds;
  const rise = valueAt(trace, endSeconds) - valueAt(trace, startSeconds);
  const readings = [
    `${formatNumber(1000 * seconds)} ms`,
    seconds >= BEAT_SECONDS.min && seconds <= BEAT_SECONDS.max && `${formatNumber(60 / seconds)} bpm`,
    !Number.isNaN(rise) && `Δ ${spell(amplitude(rise, unit))}`,
  ];

  const leg = (edge: keyof Interval, label: string): ReactElement => {
    const [min, max] =
      edge === 'startSeconds'
        ? [Math.min(span.startSeconds, endSeconds), endSeconds]
        : [startSeconds, Math.max(endOf(span), startSeconds)];
    const moveTo = (timeSeconds: number): void =>
      useTools.setState({ calipers: { ...interval, [edge]: clamp(timeSeconds, min, max) } });
    const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
      const axis = currentTarget.parentElement?.getBoundingClientRect();
      if (axis && currentTarget.hasPointerCapture(pointerId))
        moveTo(span.startSeconds + (span.seconds * (clientX - axis.left)) / axis.width);
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (direction) moveTo(interval[edge] + direction * KEY_STEP_SECONDS[event.shiftKey ? 'shifted' : 'plain']);
    };
    return (
      <div
        className="caliper-leg"
        style={{ left: placeOn(span, interval[edge]).left }}
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-valuemin={min}
        aria-valuemax={max}
        aria-valuenow={interval[edge]}
        aria-valuetext={formatClock(interval[edge], 3)}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        {...{ onPointerMove, onKeyDown }}
      />
    );
  };

  return (
    <>
      <div className="trace-selection calipers" style={placeOn(span, startSeconds, endSeconds)}>
        <output aria-label="Calipers">{readings.filter(Boolean).join(' · ')}</output>
      </div>
      {leg('startSeconds', 'Left leg of the calipers')}
      {leg('endSeconds', 'Right leg of the calipers')}
    </>
  );
}
