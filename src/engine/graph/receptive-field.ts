// Which samples of the input can move one position of a layer, worked out from the graph alone.
import type { Stretch } from '../../signal/samples.ts';
import { convSource, type ConvGeometry } from '../ops/kinds.ts';
import { layerNamed, type Graph, type Layer } from './graph.ts';

export interface ReceptiveField {
  /** By every path. */
  whole: Stretch;
  /** Leaving out attention and gates, which hear the whole window. Without those it equals `whole`. */
  local: Stretch;
}

function convReach(geometry: ConvGeometry, { startSample, endSample }: Stretch): Stretch {
  const sourcesOf = (output: number): number[] =>
    Array.from({ length: geometry.taps }, (_, tap) => convSource(geometry, output, tap) ?? []).flat();
  return { startSample: Math.min(...sourcesOf(startSample)), endSample: Math.max(...sourcesOf(endSample - 1)) + 1 };
}

const EVERYTHING: Stretch = { startSample: 0, endSample: Infinity };

/** The positions of a layer's first input that `outputs` read. They may reach past its ends. */
function reachOf(layer: Layer, outputs: Stretch, isLocal: boolean): Stretch {
  const { startSample, endSample } = outputs;
  switch (layer.kind) {
    case 'conv':
      return convReach(layer.geometry, outputs);
    case 'spatialAttention':
      return convReach({ taps: layer.taps, stride: 1, transposed: false, upsample: 1 }, outputs);
    case 'maxPool':
      return { startSample: startSample * layer.size, endSample: endSample * layer.size };
    case 'upsample':
      return { startSample: Math.floor(startSample / layer.factor), endSample: Math.ceil(endSample / layer.factor) };
    case 'dense':
      return EVERYTHING;
    case 'selfAttention':
    case 'adaptiveRelu':
    case 'channelAttention':
      return isLocal ? outputs : EVERYTHING;
    case 'input':
    case 'batchNorm':
    case 'activation':
    case 'dropout':
    case 'channelMean':
    case 'blend':
      return outputs;
  }
}

function traceBack(graph: Graph, layerName: string, position: number, isLocal: boolean): Stretch {
  const needed = new Map([[layerName, { startSample: position, endSample: position + 1 }]]);
  for (const layer of graph.layers.toReversed()) {
    const outputs = needed.get(layer.name);
    if (!outputs) continue;
    for (const [index, input] of layer.inputs.entries()) {
      // A second input is added position by position.
      const reach = index === 0 ? reachOf(layer, outputs, isLocal) : outputs;
      const other = needed.get(input) ?? reach;
      needed.set(input, {
        startSample: Math.max(0, Math.min(reach.startSample, other.startSample)),
        endSample: Math.min(layerNamed(graph, input).length, Math.max(reach.endSample, other.endSample)),
      });
    }
  }
  return needed.get(graph.layers[0].name)!;
}

export function receptiveField(graph: Graph, layerName: string, position: number): ReceptiveField {
  return { whole: traceBack(graph, layerName, position, false), local: traceBack(graph, layerName, position, true) };
}
