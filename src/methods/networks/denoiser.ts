// Runs a network's lab weights behind the Denoiser interface.
import { backendReady } from '../../engine/backend.ts';
import { countMultiplyAdds, type SideInputs, windowSamples } from '../../engine/graph/graph.ts';
import { Model, stackInputs, unstackWindows } from '../../engine/graph/model.ts';
import { tf } from '../../engine/tf.ts';
import type { WeightValues } from '../../engine/weights/values.ts';
import { addScaled, scaled } from '../../signal/samples.ts';
import { clamp } from '../../signal/statistics.ts';
import type { DenoisedWindow, Denoiser } from '../method.ts';
import { guardWindow } from './guard.ts';
import { NETWORK_RATE_HZ, type Network, type OutputScale } from './network.ts';
import { standardise, type Standardised } from './standardise.ts';

/** About a twentieth of a second on one core, so that cancelling is prompt. */
const MULTIPLY_ADDS_PER_BATCH = 1e9;
/** A GPU pays for each dispatch and read-back however little they hold, so its batches are this much larger. */
const GPU_BATCH_FACTOR = 8;
/** In the network's units. The band is an exponential, which a huge artefact would take to infinity. */
const WIDEST_BAND = 20;

const isOnGpu = (): boolean => tf.getBackend() === 'webgpu';

export async function createModel(network: Network, values: WeightValues): Promise<Model> {
  await backendReady();
  const model = new Model(network.graph, values);
  // Uploads the weights and compiles the few stock shaders, which would otherwise hold up the first window.
  if (isOnGpu()) await predict(network, model, [new Float32Array(windowSamples(network.graph))]);
  return model;
}

export async function createDenoiser(network: Network, values: WeightValues): Promise<Denoiser> {
  const model = await createModel(network, values);
  return { ...denoiserOf(network, model), dispose: () => model.dispose() };
}

/** A denoiser on a model that someone else owns, such as one that is being trained. */
export function denoiserOf(network: Network, model: Model): Denoiser {
  const cost = countMultiplyAdds(network.graph) * (network.bothPolarities ? 2 : 1);
  return {
    rateHz: NETWORK_RATE_HZ,
    windowSeconds: windowSamples(network.graph) / NETWORK_RATE_HZ,
    needsFullWindows: true,
    // Windows of a few seconds are mostly edge, so they overlap more.
    overlap: windowSamples(network.graph) > 5 * NETWORK_RATE_HZ ? 0.2 : 0.5,
    batchSize: clamp(Math.floor(MULTIPLY_ADDS_PER_BATCH / cost), 1, 64) * (isOnGpu() ? GPU_BATCH_FACTOR : 1),
    guard: network.guarded ? guardWindow : undefined,
    async run(windows) {
      const standardised = windows.map((window) => standardise(window, network));
      const results = await predict(
        network,
        model,
        standardised.map(({ input }) => input),
      );
      return inSignalUnit(results, standardised);
    },
  };
}

export function inSignalUnit(results: DenoisedWindow[], standardised: Standardised[]): DenoisedWindow[] {
  return results.map(({ samples, errorBand }, index) => ({
    samples: scaled(samples, standardised[index].scale),
    errorBand: errorBand && scaled(errorBand, Math.abs(standardised[index].scale)),
  }));
}

export function unscaled(output: tf.Tensor, scale: OutputScale | undefined): tf.Tensor {
  return scale ? tf.mul(tf.sub(output, scale.offset), scale.gain) : output;
}

/** The network on windows that are already in its own units. */
export async function predict(
  { outputScale, bothPolarities }: Pick<Network, 'outputScale' | 'bothPolarities'>,
  model: Model,
  inputs: Float32Array[],
  sideInputs?: SideInputs[],
): Promise<DenoisedWindow[]> {
  const { output, logError } = model.graph;
  const batch = bothPolarities ? [...inputs, ...inputs.map((input) => scaled(input, -1))] : inputs;
  // Joined, so that there is one read-back.
  const joined = tf.tidy(() => {
    const [signal, error] = model.run(stackInputs(batch, sideInputs), logError ? [output, logError] : [output]);
    const samples = unscaled(signal, outputScale);
    return error ? tf.concat([samples, tf.reshape(tf.exp(error), samples.shape)]) : samples;
  });
  const signals = await unstackWindows(joined);
  const bands = logError ? signals.slice(batch.length) : undefined;
  for (const band of bands ?? [])
    for (let i = 0; i < band.length; i++) if (band[i] > WIDEST_BAND) band[i] = WIDEST_BAND;
  const merged = (results: Float32Array[], index: number, sign: number): Float32Array =>
    bothPolarities ? scaled(addScaled(results[index], results[index + inputs.length], sign), 0.5) : results[index];
  return inputs.map((_, index) => ({
    samples: merged(signals, index, -1),
    errorBand: bands && merged(bands, index, 1),
  }));
}
