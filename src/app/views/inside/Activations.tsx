// A layer's values on this window, and every layer's at a glance.
import { memo, type ReactElement } from 'react';
import type { Graph, Layer } from '../../../engine/graph/graph.ts';
import { narrowed, rowOf, type Matrix } from '../../../experiment/matrix.ts';
import { power } from '../../../signal/statistics.ts';
import { formatSignificant } from '../../../signal/text.ts';
import { change } from '../../state/lab.ts';
import { describeLayer, shapeOf } from '../../ui/network/wording.ts';
import { Heatmap } from '../../ui/plots/Heatmap.tsx';
import { Curve } from './Curve.tsx';
import { Lane, Mark } from './Lane.tsx';
import { cellAt, shareAt } from './window.ts';

/** Times the root mean square: a few tall values must not leave the rest pale. */
const FULL_INK = 3;
const THUMBNAIL_COLUMNS = 120;

const Values = memo(function Values(props: { layer: Layer; matrix: Matrix; mostColumns: number }): ReactElement {
  const matrix = narrowed(props.matrix, props.mostColumns);
  const rms = Math.sqrt(power(matrix.values));
  return (
    <Heatmap
      matrix={matrix}
      full={FULL_INK * rms || 1}
      colour="denoised"
      negativeColour="noisy"
      description={`${shapeOf(props.layer)}, typically ${formatSignificant(rms)} in size`}
    />
  );
});

interface ActivationsProps {
  layer: Layer;
  matrix: Matrix;
  position: number;
  channel: number;
}

export function Activations({ layer, matrix, position, channel }: ActivationsProps): ReactElement {
  if (layer.length === 1) {
    const pick = (x: number): void => change({ channel: cellAt(x, layer.channels) });
    const note = `unit ${channel + 1} is ${formatSignificant(matrix.values[channel])}`;
    return (
      <Lane label="Activations" note={note} heightRem={6} onPick={pick}>
        <Curve name="Activations" values={matrix.values} colour="denoised" shape="bars" />
        <Mark along="column" index={channel} count={layer.channels} />
      </Lane>
    );
  }

  const probeAt = (x: number): number => shareAt(cellAt(x, layer.length), layer.length);
  const values = rowOf(matrix, channel);
  const moment = <Mark along="column" index={position} count={layer.length} />;
  return (
    <>
      {layer.channels > 1 && (
        <Lane
          label="Activations"
          note="a row a channel; blue is above zero and orange below; press or drag to pick one"
          heightRem={7}
          scale={['1', String(layer.channels)]}
          onPick={(x, y) => change({ probe: probeAt(x), channel: cellAt(y, layer.channels) })}
        >
          <Values layer={layer} matrix={matrix} mostColumns={innerWidth} />
          <Mark along="row" index={channel} count={layer.channels} />
          {moment}
        </Lane>
      )}
      <Lane
        label={`Channel ${channel + 1}`}
        note={`is ${formatSignificant(values[position])} at the marked moment`}
        heightRem={layer.channels > 1 ? 3 : 6}
        onPick={(x) => change({ probe: probeAt(x) })}
      >
        <Curve name={`Channel ${channel + 1}`} values={values} colour="denoised" />
        {moment}
      </Lane>
    </>
  );
}

interface GalleryProps {
  graph: Graph;
  activations: Record<string, Matrix>;
  selected: string;
  onSelect(layerName: string): void;
}

export function Gallery({ graph, activations, selected, onSelect }: GalleryProps): ReactElement {
  return (
    <section className="card padded stack" aria-label="Every layer">
      <p>
        <b>Every layer at once.</b> Follow a beat from the input to the output. Press a layer to open it.
      </p>
      <div className="gallery">
        {graph.layers.map((layer, index) => {
          const [title] = describeLayer(layer).title.split(',');
          const matrix = activations[layer.name];
          return (
            <button
              key={layer.name}
              type="button"
              aria-pressed={layer.name === selected}
              onClick={() => onSelect(layer.name)}
            >
              <span className="hint">
                {index}. {title}
              </span>
              <span className="thumbnail">
                {matrix.rows === 1 ? (
                  <Curve name="Values" values={matrix.values} colour="denoised" />
                ) : (
                  <Values layer={layer} matrix={matrix} mostColumns={THUMBNAIL_COLUMNS} />
                )}
              </span>
            </button>
          );
        })}
      </div>
    </section>
  );
}
