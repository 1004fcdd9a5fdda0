import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import type { Sweep } from '../../../experiment/sweep.ts';
import { formatDuration } from '../../../signal/duration.ts';
import { formatClock } from '../../../signal/text.ts';
import { useLab } from '../../state/lab.ts';
import { useMethod } from '../../state/methods.ts';
import { tint } from '../../ui/plots/palette.ts';
import { endOf, layOutPaper } from '../../ui/plots/paper.ts';
import { describeRow, neededMv, noteOf } from '../../ui/plots/rows.ts';
import { useSize } from '../../ui/plots/use-size.ts';
import { useTheme } from '../../ui/theme.ts';
import { SweepHead } from './head.ts';
import { steadyCentreMv, steadyMv } from './steady.ts';
import { SweepPainter } from './sweep-painter.ts';
import { sweepRows } from './sweep-rows.ts';
import { frameSeconds } from './timing.ts';

interface ScreenProps {
  sweep: Sweep;
  /** `pages` shows each sweep whole for as long as it lasts. */
  motion: 'sweep' | 'pages' | 'paused';
  showsClean: boolean;
  /** The head has reached another of the sweep's live figures. */
  onStep(step: number): void;
  /** The head is at the end. It waits there until another sweep comes, or starts again if this says so. */
  onEnd(): 'wait' | 'repeat';
}

/** A trace's width against the size of the type, so that both grow together. */
const LINE_EM = 0.115;

/** The canvas of the monitor. Frames are painted outside React, which hears only of steps and ends. */
export function Screen({ sweep, motion, showsClean, onStep, onEnd }: ScreenProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const theme = useTheme();
  const mmPerMv = useLab((state) => (sweep.inputs.unit === null ? null : state.mmPerMv));
  const methodName = useMethod(sweep.methodId)?.name ?? '';
  const rows = useMemo(() => sweepRows(sweep, methodName, showsClean), [sweep, methodName, showsClean]);

  const [roomMv, setRoomMv] = useState(0);
  if (steadyMv(roomMv, neededMv(rows)) !== roomMv) setRoomMv(neededMv(rows));
  const { span } = sweep.setup;
  const paper = useMemo(
    () =>
      layOutPaper({ width: size.width, height: size.height / rows.length }, span.seconds, roomMv, {
        mmPerSecond: null,
        mmPerMv,
      }),
    [size, rows.length, span.seconds, roomMv, mmPerMv],
  );

  const [head] = useState(() => new SweepHead());
  const clock = useRef({ seconds: 0, step: -1, sweep, look: '', centresMv: [] as number[] });
  const paint = useEffectEvent(() => {
    const context = canvas.current?.getContext('2d');
    const seconds = Math.min(clock.current.seconds, sweep.span.seconds);
    if (context) head.paint(context, motion === 'sweep' ? seconds / span.seconds : null);
  });

  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element || size.width === 0) return;
    const [width, height] = [size.width, size.height].map((px) => Math.round(px * devicePixelRatio));
    if (element.width !== width || element.height !== height) Object.assign(element, { width, height });

    const now = clock.current;
    const look = JSON.stringify([
      width,
      height,
      theme,
      motion,
      rows.length,
      paper,
      sweep.methodId,
      { ...sweep.setup, span: null },
    ]);
    const hasMoved =
      sweep.setup.record.id !== now.sweep.setup.record.id || sweep.span.startSeconds !== now.sweep.span.startSeconds;
    const hasEnded = now.seconds >= now.sweep.span.seconds;
    // What the head ran over the end is carried into the next sweep, so that playback keeps real time.
    if (hasMoved) now.seconds = hasEnded ? now.seconds - now.sweep.span.seconds : 0;
    const lineWidth = LINE_EM * parseFloat(getComputedStyle(element).fontSize) * devicePixelRatio;
    const follows = hasMoved && hasEnded && look === now.look;
    const centresMv = rows.map((row, i) => steadyCentreMv(follows ? now.centresMv[i] : NaN, row, paper.rowMv));
    head.load(new SweepPainter({ rows, span: sweep.setup.span, paper, centresMv, width, height, lineWidth }), follows);
    Object.assign(now, { sweep, look, centresMv, step: -1 });
    paint();
  }, [head, sweep, rows, paper, size, theme, motion]);

  const advance = useEffectEvent((seconds: number) => {
    const now = clock.current;
    if (now.seconds < sweep.span.seconds) now.seconds += seconds;
    paint();
    const step = Math.min(Math.floor(now.seconds / sweep.live.stepSeconds), sweep.live.figures.length - 1);
    if (step !== now.step) onStep((now.step = step));
    if (now.seconds >= sweep.span.seconds && onEnd() === 'repeat') now.seconds = 0;
  });

  useEffect(() => {
    if (motion === 'paused') return;
    let lastMs: number | undefined;
    let request = requestAnimationFrame(function frame(nowMs) {
      request = requestAnimationFrame(frame);
      advance(frameSeconds(nowMs, lastMs));
      lastMs = nowMs;
    });
    return () => cancelAnimationFrame(request);
  }, [motion]);

  const { unit } = sweep.inputs;
  return (
    <>
      <canvas ref={canvas} role="img" aria-label={rows.map((row) => describeRow(row, sweep.span, unit)).join('. ')} />
      {rows.map((row) => (
        <p key={row.label} className="monitor-label" style={tint(row.lines.at(-1)?.colour)}>
          <b>{row.label}</b> {noteOf(row, sweep.span)}
        </p>
      ))}
      {size.width > 0 && (
        <p className="monitor-scale numeric">
          {formatClock(sweep.span.startSeconds)} to {formatClock(endOf(sweep.span))} · Large square{' '}
          {formatDuration(paper.squareSeconds)} × {paper.squareMv} {unit ?? 'units'}
        </p>
      )}
    </>
  );
}
