// What a layer that attends has decided for this window: attention weights, gates or slopes.
import type { ReactElement } from 'react';
import type { Layer } from '../../../engine/graph/graph.ts';
import { rowOf, type Matrix } from '../../../experiment/matrix.ts';
import type { TimeSpan } from '../../../experiment/setup.ts';
import { extent, quantile } from '../../../signal/statistics.ts';
import { formatClock, formatPercent } from '../../../signal/text.ts';
import { change } from '../../state/lab.ts';
import { Heatmap } from '../../ui/plots/Heatmap.tsx';
import { Curve } from './Curve.tsx';
import { Lane, Mark } from './Lane.tsx';
import { cellAt, shareAt } from './window.ts';

interface MapProps {
  layer: Layer;
  maps: Matrix[];
  span: TimeSpan;
  position: number;
  channel: number;
}

const GATES: Partial<Record<Layer['kind'], { label: string; note: string }>> = {
  adaptiveRelu: { label: 'Slope of each channel', note: '0 drops negative values, as ReLU does; 1 keeps them' },
  channelAttention: { label: 'Gate of each channel', note: '0 silences a channel; 1 lets it through' },
  spatialAttention: { label: 'Gate of each moment', note: '0 silences a moment; 1 lets it through' },
};

export function hasMap({ kind }: Layer): boolean {
  return kind === 'selfAttention' || kind in GATES;
}

function Gate({ layer, maps: [{ values }], position, channel }: MapProps): ReactElement {
  const { label = '', note } = GATES[layer.kind] ?? {};
  const isByTime = layer.kind === 'spatialAttention';
  const pick = (x: number): void => {
    const cell = cellAt(x, values.length);
    change(isByTime ? { probe: shareAt(cell, values.length) } : { channel: cell });
  };
  return (
    <Lane {...{ label, note }} heightRem={4} scale={['1', '0']} onPick={pick}>
      <Curve
        name={label}
        values={values}
        colour="series-3"
        shape={isByTime ? 'line' : 'bars'}
        range={{ min: 0, max: 1 }}
      />
      <Mark along="column" index={isByTime ? position : channel} count={values.length} />
    </Lane>
  );
}

/** Under the traces, and on their time axis where it has one. */
export function MapLanes(props: MapProps): ReactElement | ReactElement[] {
  const { layer, maps, span, position } = props;
  if (layer.kind !== 'selfAttention') return <Gate {...props} />;
  return maps.map((map, head) => {
    const weights = rowOf(map, position);
    const { max } = extent(weights);
    const when = formatClock(span.startSeconds + span.seconds * shareAt(weights.indexOf(max), weights.length), 1);
    return (
      <Lane
        key={head}
        label={`Head ${head + 1} attends`}
        note={`from the marked moment, most of all to ${when} (${formatPercent(max)})`}
        heightRem={2.25}
        onPick={(x) => change({ probe: shareAt(cellAt(x, layer.length), layer.length) })}
      >
        <Curve name={`Attention of head ${head + 1}`} values={weights} colour="series-3" shape="bars" />
        <Mark along="column" index={position} count={layer.length} />
      </Lane>
    );
  });
}

export function AttentionSquares({ layer, maps, position }: MapProps): ReactElement {
  return (
    <section className="card padded stack" aria-label="Attention maps">
      <p>
        <b>Attention maps.</b> Each row is a moment, and shows which moments it draws on. A grid of spots means that
        beats are looking at other beats. Press a row to mark its moment.
      </p>
      <div className="attention-squares">
        {maps.map((map, head) => (
          <Lane
            key={head}
            label={`Head ${head + 1}`}
            heightRem={15}
            scale={['start', 'end']}
            onPick={(_, y) => change({ probe: shareAt(cellAt(y, layer.length), layer.length) })}
          >
            <Heatmap
              matrix={map}
              full={quantile(map.values, 0.995)}
              colour="series-3"
              description={`Attention of head ${head + 1} between ${layer.length} moments. The marked moment’s is described above.`}
            />
            <Mark along="row" index={position} count={layer.length} />
          </Lane>
        ))}
      </div>
    </section>
  );
}
