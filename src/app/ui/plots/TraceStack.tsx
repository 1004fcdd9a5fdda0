import { useEffect, useEffectEvent, useRef, type ReactElement, type ReactNode } from 'react';
import type { TimeSpan } from '../../../experiment/setup.ts';
import { formatDuration } from '../../../signal/duration.ts';
import { mean } from '../../../signal/statistics.ts';
import { amplitude, formatClock, spell } from '../../../signal/text.ts';
import { EcgPlot } from './EcgPlot.tsx';
import './marks.css';
import { tint } from './palette.ts';
import {
  endOf,
  fittingRowPx,
  FREE_SCALE,
  layOutPaper,
  multiplesBetween,
  placeOn,
  PX_PER_MM,
  roundTimeStep,
  type PaperGrid,
  type PaperScale,
} from './paper.ts';
import {
  centreMv,
  describeRow,
  neededMv,
  noteOf,
  valueAt,
  visibleDoubt,
  visibleLabels,
  type TraceRow,
} from './rows.ts';
import { useGestures, type Navigation } from './use-gestures.ts';
import { useSize } from './use-size.ts';

interface TraceStackProps extends Navigation {
  rows: TraceRow[];
  unit: string | null;
  scale?: PaperScale;
  /** At a fixed gain, each row grows to hold its beats, and the page scrolls. */
  growsToFit?: boolean;
  /** Told how many seconds fill the width at `scale.mmPerSecond`. */
  onPaperSeconds?(seconds: number): void;
  /** Placed over all the rows, with `placeOn`. */
  children?: ReactNode;
}

const TICK_SPACING_PX = 80;

function TimeAxis({ span, widthPx }: { span: TimeSpan; widthPx: number }): ReactElement {
  const step = roundTimeStep((span.seconds * TICK_SPACING_PX) / Math.max(widthPx, TICK_SPACING_PX));
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  const lastSeconds = endOf(span) - (span.seconds * TICK_SPACING_PX) / 4 / Math.max(widthPx, TICK_SPACING_PX);
  return (
    <div className="time-axis numeric" aria-hidden="true">
      {multiplesBetween(span.startSeconds, lastSeconds, step).map((seconds) => (
        <span key={seconds} style={{ left: placeOn(span, seconds).left }}>
          {formatClock(seconds, decimals)}
        </span>
      ))}
    </div>
  );
}

function RowMarks({ row, span }: { row: TraceRow; span: TimeSpan }): ReactElement {
  return (
    <>
      {visibleDoubt(row, span).map(({ kind, startSeconds, endSeconds }, index) => (
        <div key={index} className="trace-doubt" data-kind={kind} style={placeOn(span, startSeconds, endSeconds)} />
      ))}
      {visibleLabels(row, span).map(({ timeSeconds, text, kind }, index) => (
        <span key={index} className="trace-mark" data-kind={kind} style={{ left: placeOn(span, timeSeconds).left }}>
          {text}
        </span>
      ))}
    </>
  );
}

/** Rows of ECG paper with one time axis, one amplitude scale and one cursor, which pan and zoom together. */
export function TraceStack(props: TraceStackProps): ReactElement {
  const { rows, unit, span, scale = FREE_SCALE, growsToFit, onSelect, onPaperSeconds, children } = props;
  const surface = useRef<HTMLDivElement>(null);
  const axis = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(axis);
  const { handlers, cursor, selection } = useGestures(surface, axis, props);

  const reportSeconds = useEffectEvent((seconds: number) => onPaperSeconds?.(seconds));
  useEffect(() => {
    if (scale.mmPerSecond && width) reportSeconds(width / PX_PER_MM / scale.mmPerSecond);
  }, [scale.mmPerSecond, width]);

  const row = { width: width || 1, height: height / rows.length || 1 };
  const paper = layOutPaper(row, span.seconds, neededMv(rows), scale);
  const leastHeightsPx =
    growsToFit && scale.mmPerMv
      ? rows.map((each) => fittingRowPx(row.width, span.seconds, neededMv([each]), scale))
      : null;
  const paperOf = (index: number): PaperGrid =>
    leastHeightsPx ? { ...paper, rowMv: (paper.rowMv * leastHeightsPx[index]) / mean(leastHeightsPx) } : paper;
  const cursorSeconds = cursor === null ? NaN : span.startSeconds + cursor * span.seconds;

  return (
    <figure className="trace-stack">
      <div
        ref={surface}
        className="trace-rows"
        style={{ gridTemplateRows: leastHeightsPx?.map((px) => `minmax(${px}px, ${px}fr)`).join(' ') }}
        data-selecting={onSelect && ''}
        role="group"
        aria-label="Traces. Arrow keys pan; plus and minus zoom."
        tabIndex={0}
        {...handlers}
      >
        {rows.map((row, index) => {
          const { lines, band, label, overlay } = row;
          const value = valueAt(lines.at(-1)?.trace, cursorSeconds);
          return (
            <div key={index} className="trace-row" style={tint(lines.at(-1)?.colour)}>
              <EcgPlot
                {...{ lines, band, span, unit }}
                paper={paperOf(index)}
                centreMv={centreMv(row, paperOf(index).rowMv)}
                description={describeRow(row, span, unit)}
              />
              <div className="trace-overlay">
                <RowMarks row={row} span={span} />
                {overlay}
              </div>
              <p className="trace-label">
                <b>{label}</b> <span>{noteOf(row, span)}</span>
              </p>
              {!Number.isNaN(value) && <p className="trace-value numeric">{spell(amplitude(value, unit))}</p>}
            </div>
          );
        })}
        <div ref={axis} className="trace-overlay">
          {children}
          {selection && (
            <div className="trace-selection" style={placeOn(span, selection.startSeconds, selection.endSeconds)} />
          )}
          {cursor !== null && (
            <div
              className="trace-cursor numeric"
              style={{ left: `${100 * cursor}%` }}
              data-flipped={cursor > 0.8 || undefined}
            >
              <span>{formatClock(cursorSeconds, 3)}</span>
            </div>
          )}
        </div>
      </div>
      <TimeAxis span={span} widthPx={width} />
      <p className="trace-caption numeric">
        Large square {formatDuration(paper.squareSeconds)} × {paper.squareMv} {unit ?? 'units'}
      </p>
    </figure>
  );
}
