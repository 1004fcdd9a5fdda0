import { env, InferenceSession, Tensor } from 'onnxruntime-web/wasm';
import onnxWasmUrl from 'onnxruntime-web/ort-wasm-simd-threaded.wasm?url';
import { Model, stackWindows } from '../../src/engine/graph/model.ts';
import { withStockOps } from '../../src/engine/ops/fused.ts';
import { tf } from '../../src/engine/tf.ts';
import { busyWeights } from '../../src/engine/weights/values.ts';
import { flagshipGraph } from '../../src/methods/networks/flagship.ts';
import { LEVELS } from '../../src/methods/networks/u-net.ts';
import type { Network } from '../../src/methods/networks/network.ts';
import { findNetwork } from '../../src/methods/registry.ts';
import { snrDb } from '../../src/signal/metrics.ts';
import { Rig } from '../../src/training/testing/rig.ts';
import { interleave, warmUp } from '../timing.ts';
import { switchBackend } from './engine.ts';
import { toOnnx } from './onnx.ts';

const LEAST_AGREEMENT_DB = 80;

/** Times two ways to one result, once it is sure that the result is the same. */
async function race(ours: () => Promise<Float32Array>, theirs: () => Promise<Float32Array>): Promise<number[]> {
  const agreementDb = snrDb(await ours(), await theirs());
  if (!(agreementDb >= LEAST_AGREEMENT_DB)) throw new Error(`The two outputs agree to only ${agreementDb} dB.`);
  await warmUp([ours, theirs]);
  return interleave(5, [ours, theirs]);
}

/** Milliseconds for a batch: ours, then stock. */
export async function timeAgainstStockWasm(id: string, batchSize: number): Promise<number[]> {
  await switchBackend('wasm');
  const rig = new Rig(findNetwork(id), batchSize);
  const infer = async (): Promise<Float32Array> => (await rig.infer())[0].samples;
  return race(infer, () => withStockOps(infer));
}

/** The flagship keeps every convolution when its attention is taken out. */
function convolutionStack(id: string): Network {
  const network = findNetwork(id);
  if (id !== 'flagship') return network;
  const levels = LEVELS.map((level) => ({ ...level, attention: [0, 0] as [number, number] }));
  return { ...network, graph: flagshipGraph(undefined, levels) };
}

/** Milliseconds for a batch: ours, then onnxruntime-web's, with all its optimisations and one thread like ours. */
export async function timeAgainstOnnx(id: string, batchSize: number): Promise<number[]> {
  await switchBackend('wasm');
  const network = convolutionStack(id);
  const { graph } = network;
  const values = busyWeights(network);
  const { length } = graph.layers[0];
  const windows = Array.from({ length: batchSize }, (_, index) =>
    Float32Array.from({ length }, (_, i) => Math.sin(i / (9 + index))),
  );
  const model = new Model(graph, values);
  Object.assign(env.wasm, { numThreads: 1, wasmPaths: { wasm: onnxWasmUrl } });
  const session = await InferenceSession.create(toOnnx(graph, values, batchSize), { graphOptimizationLevel: 'all' });
  const input = new Tensor(Float32Array.from(windows.flatMap((window) => [...window])), [batchSize, 1, length]);
  return race(
    async () => tf.tidy(() => model.run({ input: stackWindows(windows) }, [graph.output])[0].dataSync<'float32'>()),
    async () => (await session.run({ input }))[graph.output].data as Float32Array,
  );
}
