// A Graph with its weights on the current backend.
import type { Random } from '../../signal/random.ts';
import { tf } from '../tf.ts';
import type { WeightValues } from '../weights/values.ts';
import { layerNamed, type Graph, type Layer, type SideInputs } from './graph.ts';
import { applyLayer } from './layers.ts';

export interface RunOptions {
  /** Switches dropout on. */
  random?: Random;
  /** Makes batch norm use each batch's own moments, and receives them with the variable that stores theirs. */
  onMoments?(stored: tf.Variable, moments: tf.Tensor): void;
  /** Receives attention weights, gates and adaptive slopes, for display. */
  onMap?(layer: Layer, map: tf.Tensor): void;
}

export class Model {
  readonly graph: Graph;
  readonly weights: Map<string, tf.Variable>;

  constructor(graph: Graph, values: WeightValues) {
    this.graph = graph;
    const specs = graph.layers.flatMap(({ weights }) => weights);
    this.weights = new Map(
      specs.map(({ name, shape, start }) => [
        name,
        tf.tidy(() => tf.variable(tf.tensor(values[name], shape), start !== 'moments')),
      ]),
    );
  }

  /**
   * Computes the `wanted` layers, and only what they need, from the `given` ones. Given `input` that is the whole
   * network; given the code it is the decoder. Tensors are [batch, length, channels]. Call it inside `tf.tidy`.
   */
  run(given: Record<string, tf.Tensor>, wanted: string[], options: RunOptions = {}): tf.Tensor[] {
    const known = new Map(Object.entries(given));
    const valueOf = (name: string): tf.Tensor => {
      if (!known.has(name)) {
        const layer = this.withUpsamplingFolded(layerNamed(this.graph, name));
        known.set(name, this.apply(layer, layer.inputs.map(valueOf), options));
      }
      return known.get(name)!;
    };
    return wanted.map(valueOf);
  }

  async values(): Promise<WeightValues> {
    return readVariables(this.weights);
  }

  dispose(): void {
    for (const variable of this.weights.values()) variable.dispose();
  }

  /** A convolution of repeated samples reads each twice, so doing both layers at once halves the work. */
  private withUpsamplingFolded(layer: Layer): Layer {
    if (layer.kind !== 'conv' || layer.geometry.stride > 1) return layer;
    const source = layerNamed(this.graph, layer.inputs[0]);
    if (source.kind !== 'upsample') return layer;
    return {
      ...layer,
      inputs: layer.inputs.with(0, source.inputs[0]),
      geometry: { ...layer.geometry, upsample: source.factor },
    };
  }

  private apply(layer: Layer, inputs: tf.Tensor[], { random, onMoments, onMap }: RunOptions): tf.Tensor {
    const weight = (role: string): tf.Variable => this.weights.get(`${layer.name}/${role}`)!;
    return applyLayer(layer, inputs, {
      weight,
      random,
      onMoments: onMoments && ((moments) => onMoments(weight('moments'), moments)),
      onMap: onMap && ((map) => onMap(layer, map)),
    });
  }
}

export async function readVariables(variables: Map<string, tf.Variable>): Promise<WeightValues> {
  const values = await Promise.all([...variables.values()].map((variable) => variable.data<'float32'>()));
  // The cpu backend hands out its own array.
  return Object.fromEntries([...variables.keys()].map((name, index) => [name, values[index].slice()]));
}

/** Windows of one length as a [batch, length, channels] tensor. */
export function stackWindows(windows: Float32Array[], channels = 1): tf.Tensor {
  const { length } = windows[0];
  const values = new Float32Array(windows.length * length);
  windows.forEach((window, index) => values.set(window, index * length));
  return tf.tensor(values, [windows.length, length / channels, channels]);
}

/** What `Model.run` is given for a batch. */
export function stackInputs(windows: Float32Array[], sideInputs: SideInputs[] = []): Record<string, tf.Tensor> {
  const sides = Object.entries(sideInputs[0] ?? {}).map(([name, { length }]) => [
    name,
    stackWindows(
      sideInputs.map((side) => side[name]),
      length / windows[0].length,
    ),
  ]);
  return { input: stackWindows(windows), ...Object.fromEntries(sides) };
}

/** Reads a batch back, one array an example, and disposes of the tensor. */
export async function unstackWindows(batch: tf.Tensor): Promise<Float32Array[]> {
  try {
    const values = await batch.data<'float32'>();
    const length = batch.size / batch.shape[0];
    return Array.from({ length: batch.shape[0] }, (_, index) => values.slice(index * length, (index + 1) * length));
  } finally {
    batch.dispose();
  }
}
