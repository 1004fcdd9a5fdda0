// Round numbers for grids and axes, on the screen and on paper.

export const LARGE_SQUARE_MM = 5;

/** The smallest of 1, 2, 5, 10, 20, … (and their tenths) that is at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return Number((decade * ([1, 2, 5].find((step) => step * decade >= least * (1 - 1e-9)) ?? 10)).toPrecision(1));
}

/** Like `roundStep`, on the clock's divisions above ten seconds. */
export function roundTimeStep(leastSeconds: number): number {
  if (leastSeconds <= 10) return roundStep(leastSeconds);
  const steps = [15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600];
  return steps.find((step) => step >= leastSeconds) ?? 86_400 * Math.ceil(leastSeconds / 86_400);
}

/** The multiples of `step` from `from` to `to`. */
export function multiplesBetween(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.max(0, Math.floor(to / step + 1e-9) - first + 1) }, (_, i) => (first + i) * step);
}
