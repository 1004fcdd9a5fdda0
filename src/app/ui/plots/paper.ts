// The geometry of ECG paper: how much signal fits a row, and where the grid's lines fall.
import type { TimeSpan } from '../../../experiment/setup.ts';
import { LARGE_SQUARE_MM, roundStep, roundTimeStep } from '../../../report/grid.ts';
import { clamp } from '../../../signal/statistics.ts';

export { endOf } from '../../../experiment/setup.ts';
export { multiplesBetween, roundStep, roundTimeStep } from '../../../report/grid.ts';

export const SPEEDS_MM_PER_SECOND = [25, 50] as const;
export const GAINS_MM_PER_MV = [5, 10, 20] as const;
/** As CSS defines it. How near a screen comes to that depends on the screen. */
export const PX_PER_MM = 96 / 25.4;

/** Null leaves a scale free: time follows the zoom, and amplitude fits the signal. */
export interface PaperScale {
  mmPerSecond: number | null;
  mmPerMv: number | null;
}

export const FREE_SCALE: PaperScale = { mmPerSecond: null, mmPerMv: null };

/** Amplitudes are in mV, or in the lead's own unit where that is unknown. */
export interface PaperGrid {
  /** From the bottom of a row to its top. */
  rowMv: number;
  /** The sides of a large square. */
  squareSeconds: number;
  squareMv: number;
}

const SMALLEST_SQUARE_PX = 7;
/** The standard gains in order of preference, and how much of the row the signal must fill for each to be used. */
const FITTED_GAINS = [
  { mmPerMv: 10, leastFill: 0.42 },
  { mmPerMv: 20, leastFill: 0.42 },
  { mmPerMv: 5, leastFill: 0.6 },
];
const FITTED_FILL = 0.9;
const FITTING_ROW_PX = { least: 90, most: 260 };
/** A row's centre is rounded, which would otherwise cut the tip off its tallest beat. */
const FITTING_ROW_FILL = 0.95;

/** Squares are square wherever a standard gain suits the signal. Their sides are true at any zoom. */
export function layOutPaper(
  row: { width: number; height: number },
  seconds: number,
  neededMv: number,
  scale: PaperScale,
): PaperGrid {
  const mmPerSecond = scale.mmPerSecond ?? 25;
  const pxPerSecond = row.width / seconds;
  const rowMm = row.height / (pxPerSecond / mmPerSecond);
  const standardSeconds = LARGE_SQUARE_MM / mmPerSecond;
  const isTooDense = standardSeconds * pxPerSecond < SMALLEST_SQUARE_PX;
  const squareSeconds = isTooDense ? roundTimeStep(Math.max(1, SMALLEST_SQUARE_PX / pxPerSecond)) : standardSeconds;

  const suits = ({ mmPerMv: gain, leastFill }: (typeof FITTED_GAINS)[number]): boolean => {
    const fill = (neededMv * gain) / rowMm;
    return !isTooDense && fill >= leastFill && fill <= 1;
  };
  const mmPerMv = scale.mmPerMv ?? FITTED_GAINS.find(suits)?.mmPerMv;
  if (mmPerMv) {
    // Zoomed far out, square squares would flatten the trace to a line.
    const heightMm = isTooDense ? row.height / PX_PER_MM : rowMm;
    return { rowMv: heightMm / mmPerMv, squareSeconds, squareMv: LARGE_SQUARE_MM / mmPerMv };
  }

  // In steps, so that the scale stands still while the view pans.
  const rowMv = 2 ** (Math.ceil(3 * Math.log2(neededMv / FITTED_FILL)) / 3);
  const halfMvFits = rowMv >= 1 && (0.5 / rowMv) * row.height >= SMALLEST_SQUARE_PX;
  return { rowMv, squareSeconds, squareMv: halfMvFits ? 0.5 : roundStep(rowMv / 8) };
}

/** How high a row must be for a signal at a fixed gain: in whole large squares, and within bounds. */
export function fittingRowPx(widthPx: number, seconds: number, neededMv: number, scale: PaperScale): number {
  const { rowMv: mvPerPx, squareMv } = layOutPaper({ width: widthPx, height: 1 }, seconds, neededMv, scale);
  const neededPx = (squareMv * Math.ceil(neededMv / FITTING_ROW_FILL / squareMv)) / mvPerPx;
  return Math.round(clamp(neededPx, FITTING_ROW_PX.least, FITTING_ROW_PX.most));
}

/** The height of the calibration pulse: 1 mV wherever that can be seen whole. */
export function pulseMv({ rowMv }: PaperGrid): number {
  return rowMv >= 1.6 && rowMv <= 16 ? 1 : roundStep(rowMv / 5);
}

/** Where a stretch of time lies over a plot, as CSS. */
export function placeOn(
  span: TimeSpan,
  startSeconds: number,
  endSeconds = startSeconds,
): { left: string; width: string } {
  const percent = (seconds: number): string => `${(100 * seconds) / span.seconds}%`;
  return { left: percent(startSeconds - span.startSeconds), width: percent(endSeconds - startSeconds) };
}
