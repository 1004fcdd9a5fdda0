import type { ReactElement } from 'react';
import type { Extent } from '../../../experiment/trace.ts';
import { clamp, extent } from '../../../signal/statistics.ts';
import { formatSignificant } from '../../../signal/text.ts';
import { tint, type Colour } from '../../ui/plots/palette.ts';

interface CurveProps {
  /** Names it in its text equivalent. */
  name: string;
  values: Float32Array;
  colour: Colour;
  shape?: 'line' | 'bars' | 'ticks';
  /** From the bottom edge to the top. By default the values and zero. */
  range?: Extent;
  /** Bars no longer than this are grey, in a shaded band. */
  threshold?: number;
}

const BAR_SHARE = 0.7;
/** Beyond this, a bar is thinner than a pixel, and is drawn as a hairline. */
const MOST_WIDE_BARS = 260;
const MARGIN_SHARE = 0.06;

/** The same on both sides of zero, with room for every value. */
export function evenRange(curves: Float32Array[], least = 0): Extent {
  const limit = Math.max(least, ...curves.map(extent).flatMap(({ min, max }) => [-min, max])) || 1;
  return { min: -limit, max: limit };
}

/** The value that is drawn at a share of the height, counted from the top. */
export function valueAtHeight(share: number, { min, max }: Extent): number {
  return max - (max - min) * clamp((share - MARGIN_SHARE) / (1 - 2 * MARGIN_SHARE), 0, 1);
}

/** A small drawing without axes, stretched to fill its positioned parent. Several may lie on top of each other. */
export function Curve({ name, values, colour, shape = 'line', range, threshold }: CurveProps): ReactElement {
  const found = extent(values);
  const { min, max } = range ?? { min: Math.min(0, found.min), max: Math.max(0, found.max) };
  const y = (value: number): string =>
    (100 * (MARGIN_SHARE + ((1 - 2 * MARGIN_SHARE) * (max - value)) / (max - min || 1))).toFixed(1);
  const isWide = shape === 'bars' && values.length <= MOST_WIDE_BARS;
  const stepOf = (value: number, index: number): string => {
    const left = index + (1 - BAR_SHARE) / 2;
    if (shape === 'line') return `${index === 0 ? 'M' : 'L'}${index + 0.5} ${y(value)}`;
    if (shape === 'ticks') return `M${index} ${y(value)}h1`;
    return isWide ? `M${left} ${y(0)}V${y(value)}h${BAR_SHARE}V${y(0)}z` : `M${index + 0.5} ${y(0)}V${y(value)}`;
  };
  const pathOf = (isKept: boolean): string =>
    Array.from(values, (value, index) =>
      Math.abs(value) > (threshold ?? -1) === isKept ? stepOf(value, index) : '',
    ).join('');

  return (
    <svg
      className="curve"
      viewBox={`0 0 ${values.length} 100`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`${name}: ${values.length} values from ${formatSignificant(found.min)} to ${formatSignificant(found.max)}`}
      data-filled={isWide || undefined}
      style={tint(colour)}
    >
      {threshold !== undefined && (
        <>
          <path className="curve-band" d={`M0 ${y(threshold)}h${values.length}V${y(-threshold)}H0z`} />
          <path className="curve-dropped" d={pathOf(false)} />
        </>
      )}
      <path className="curve-zero" d={`M0 ${y(0)}h${values.length}`} />
      <path className="curve-values" d={pathOf(true)} />
    </svg>
  );
}
