import { useMemo, useState, type ReactElement } from 'react';
import type uPlot from 'uplot';
import { formatSignificant } from '../../../signal/text.ts';
import { DataTable } from '../DataTable.tsx';
import { remPx, resolveColour, tint, type Colour } from './palette.ts';
import { Plot, withGaps, type PlotOptions } from './Plot.tsx';

export interface Series {
  label: string;
  colour: Colour;
  /** One for each x. NaN where there is none. */
  values: ArrayLike<number>;
  dashed?: boolean;
  /** Marks each value with a dot. */
  points?: boolean;
  /** Joins the values across those that are missing, for a series that is sampled less often than the others. */
  sparse?: boolean;
}

export interface Axis {
  /** With its unit, such as `Gain (dB)`. */
  label: string;
  log?: boolean;
  range?: [min: number, max: number];
}

interface LineChartProps {
  title: string;
  /** Ascending. */
  x: ArrayLike<number>;
  series: Series[];
  xAxis: Axis;
  yAxis: Axis;
  heightRem?: number;
}

const MOST_TABLE_ROWS = 40;

function format(value: number): string {
  return Number.isInteger(value) ? String(value).replace('-', '−') : formatSignificant(value);
}

function axisOf({ label }: Axis, sizeRem: number): uPlot.Axis {
  const font = `${0.75 * remPx()}px Inter, system-ui, sans-serif`;
  return {
    label,
    font,
    labelFont: font,
    labelSize: 1.25 * remPx(),
    size: sizeRem * remPx(),
    stroke: resolveColour('muted'),
    grid: { stroke: resolveColour('line'), width: 1 },
    ticks: { show: false },
    values: (_, ticks) =>
      ticks.map((tick) => (tick === null ? '' : String(Number(tick.toPrecision(6))).replace('-', '−'))),
  };
}

function scaleOf({ log, range }: Axis): uPlot.Scale {
  return { time: false, ...(log && { distr: 3 }), ...(range && { range }) };
}

function ValuesTable({ title, x, series, xAxis }: LineChartProps): ReactElement {
  const count = Math.min(x.length, MOST_TABLE_ROWS);
  const indices = Array.from({ length: count }, (_, i) => Math.round((i * (x.length - 1)) / Math.max(1, count - 1)));
  const rows = indices.map((index) => [x[index], ...series.map(({ values }) => values[index] ?? NaN)].map(format));
  return (
    <div className="chart-values" role="region" aria-label={`${title}, as a table`} tabIndex={0}>
      <DataTable headings={[xAxis, ...series].map(({ label }) => label)} rows={rows} />
    </div>
  );
}

/** Lines over one x axis, with a legend that reads the values under the cursor, and the same values as a table. */
export function LineChart(props: LineChartProps): ReactElement {
  const { title, x, series, xAxis, yAxis, heightRem = 14 } = props;
  const [cursorIndex, setCursorIndex] = useState<number | null>(null);
  const [showsTable, setShowsTable] = useState(false);
  const data = useMemo(
    (): uPlot.AlignedData => [Array.from(x), ...series.map(({ values }) => withGaps(values))],
    [x, series],
  );

  const options = (): PlotOptions => ({
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    padding: [8, 16, 0, 0],
    scales: { x: scaleOf(xAxis), y: scaleOf(yAxis) },
    axes: [axisOf(xAxis, 1.5), axisOf(yAxis, 2.75)],
    series: [
      {},
      ...series.map(({ colour, dashed, points = false, sparse }) => ({
        stroke: resolveColour(colour),
        width: remPx() / 10,
        dash: dashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : undefined,
        spanGaps: sparse,
        points: { show: points, size: 5, fill: resolveColour(colour) },
      })),
    ],
    hooks: { setCursor: [(plot) => setCursorIndex(plot.cursor.idx ?? null)] },
  });
  const design = JSON.stringify([xAxis, yAxis, series.map((line) => ({ ...line, values: null }))]);
  const description = `${title}: ${yAxis.label} against ${xAxis.label}, for ${series.map(({ label }) => label).join(', ')}`;

  return (
    <figure className="line-chart">
      <figcaption className="row">
        <b className="grow">{title}</b>
        {series.map(({ label, colour, dashed, values }, index) => (
          <span key={index} className="legend-item numeric" data-dashed={dashed || undefined} style={tint(colour)}>
            {label}
            <b>{cursorIndex !== null && format(values[cursorIndex] ?? NaN)}</b>
          </span>
        ))}
      </figcaption>
      <div className="chart-area" style={{ height: `${heightRem}rem` }}>
        <Plot {...{ design, options, data, description }} />
      </div>
      <details onToggle={(event) => setShowsTable(event.currentTarget.open)}>
        <summary className="hint">Values</summary>
        {showsTable && <ValuesTable {...props} />}
      </details>
    </figure>
  );
}
