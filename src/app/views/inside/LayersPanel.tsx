import { useRef, type ReactElement } from 'react';
import { windowSamples, type Graph, type Layer } from '../../../engine/graph/graph.ts';
import { receptiveField, type ReceptiveField } from '../../../engine/graph/receptive-field.ts';
import type { InputWindow } from '../../../experiment/inside/input-window.ts';
import type { Probe } from '../../../experiment/inside/probe.ts';
import { NETWORK_RATE_HZ } from '../../../methods/networks/network.ts';
import { formatDuration } from '../../../signal/duration.ts';
import type { Stretch } from '../../../signal/samples.ts';
import { countOf, formatClock } from '../../../signal/text.ts';
import { change, useLab } from '../../state/lab.ts';
import { keyOf, useRequest } from '../../state/use-request.ts';
import { Button } from '../../ui/Button.tsx';
import { Slider } from '../../ui/fields.tsx';
import { NetworkDiagram } from '../../ui/network/NetworkDiagram.tsx';
import { Pending } from '../../ui/Pending.tsx';
import { placeOn } from '../../ui/plots/paper.ts';
import { Activations, Gallery } from './Activations.tsx';
import { FilterCard } from './FilterCard.tsx';
import { AttentionSquares, hasMap, MapLanes } from './Maps.tsx';
import { cellAt, networks, rawOutputNote, readWindow, shareAt, type NetworkPanelProps } from './window.ts';
import { WindowTraces } from './WindowTraces.tsx';

function lengthOf({ startSample, endSample }: Stretch): number {
  return endSample - startSample;
}

function describeField(graph: Graph, { whole, local }: ReceptiveField): string {
  const inWords = (stretch: Stretch): string =>
    lengthOf(stretch) === windowSamples(graph)
      ? 'the whole window'
      : `${countOf(lengthOf(stretch), 'sample')} (${formatDuration(lengthOf(stretch) / NETWORK_RATE_HZ)})`;
  return lengthOf(whole) === lengthOf(local)
    ? inWords(whole)
    : `${inWords(local)} through filters, and ${inWords(whole)} through attention or gates`;
}

function FieldShade({ graph, field }: { graph: Graph; field: ReceptiveField }): ReactElement[] {
  const window = { startSeconds: 0, seconds: windowSamples(graph) };
  return Object.entries(field).map(([kind, { startSample, endSample }]) => (
    <div key={kind} className="receptive-field" data-kind={kind} style={placeOn(window, startSample, endSample)} />
  ));
}

function nextWithMap({ layers }: Graph, current: Layer): Layer | undefined {
  return [...layers.slice(layers.indexOf(current) + 1), ...layers].find(hasMap);
}

export function LayersPanel({ setup, config, network }: NetworkPanelProps): ReactElement {
  const { graph } = network;
  const state = useLab();
  const stage = useRef<HTMLElement>(null);
  const layer = graph.layers.find(({ name }) => name === state.layer) ?? graph.layers[1];
  const channel = Math.min(state.channel, layer.channels - 1);
  const position = cellAt(state.probe, layer.length);
  const field = receptiveField(graph, layer.name, position);
  const work = async (): Promise<Probe & { inputWindow: InputWindow }> => {
    const inputWindow = await readWindow(setup, network);
    return { inputWindow, ...(await networks.probe(config, inputWindow)) };
  };
  const answer = useRequest(keyOf(setup, config), work, 'layers');
  const value = answer.latest;
  const span = value?.inputWindow.span ?? setup.span;
  const maps = value?.maps[layer.name];
  const next = nextWithMap(graph, layer);
  const selectAndShow = (name: string): void => {
    change({ layer: name });
    stage.current?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  };

  return (
    <>
      <section className="card padded inside-diagram" aria-label="The network">
        <NetworkDiagram graph={graph} selected={layer.name} onSelect={(name) => change({ layer: name })} />
      </section>
      <section
        ref={stage}
        className="card inside-stage"
        aria-label="Inside the method"
        aria-busy={answer.progress !== undefined}
      >
        <div className="inside-tools">
          <Slider
            label="Moment"
            min={0}
            max={Math.max(1, layer.length - 1)}
            step={1}
            disabled={layer.length === 1}
            value={position}
            format={(cell) => formatClock(span.startSeconds + span.seconds * shareAt(cell, layer.length), 3)}
            onChange={(cell) => change({ probe: shareAt(cell, layer.length) })}
          />
          <Slider
            label={layer.length === 1 ? 'Unit' : 'Channel'}
            min={0}
            max={Math.max(1, layer.channels - 1)}
            step={1}
            disabled={layer.channels === 1}
            value={channel}
            format={(index) => `${index + 1} of ${layer.channels}`}
            onChange={(index) => change({ channel: index })}
          />
          <p className="numeric">
            <b className="field-key">Receptive field:</b> {describeField(graph, field)}.
          </p>
          {next && <Button onClick={() => change({ layer: next.name })}>Next attention map</Button>}
        </div>
        {value ? (
          <>
            <WindowTraces
              {...value}
              outputNote={rawOutputNote(config)}
              overlay={<FieldShade graph={graph} field={field} />}
            />
            {maps && <MapLanes {...{ layer, maps, span, position, channel }} />}
            <Activations {...{ layer, position, channel }} matrix={value.activations[layer.name]} />
          </>
        ) : (
          <Pending className="padded" label="Opening the method up" answer={answer} />
        )}
      </section>
      {maps && layer.kind === 'selfAttention' && <AttentionSquares {...{ layer, maps, span, position, channel }} />}
      {value && <FilterCard {...{ config, layer, channel }} />}
      {value && (
        <Gallery graph={graph} activations={value.activations} selected={layer.name} onSelect={selectAndShow} />
      )}
    </>
  );
}
