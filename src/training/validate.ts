import type { Model } from '../engine/graph/model.ts';
import type { DenoisedWindow } from '../methods/method.ts';
import { denoiserOf, predict } from '../methods/networks/denoiser.ts';
import type { Network } from '../methods/networks/network.ts';
import { snrDb } from '../signal/metrics.ts';
import { mean } from '../signal/statistics.ts';
import { sideInputsOf, type Example, type TrainingData } from './examples.ts';

/** The network's outputs for any number of examples, a batch at a time. */
export async function predictExamples(network: Network, model: Model, examples: Example[]): Promise<DenoisedWindow[]> {
  const { batchSize } = denoiserOf(network, model);
  const outputs: DenoisedWindow[] = [];
  for (let first = 0; first < examples.length; first += batchSize) {
    const batch = examples.slice(first, first + batchSize);
    const inputs = batch.map(({ input }) => input);
    outputs.push(...(await predict(network, model, inputs, sideInputsOf(batch))));
  }
  return outputs;
}

/** The mean output SNR in dB on each set. */
export async function validate(
  network: Network,
  model: Model,
  sets: TrainingData['validation'],
): Promise<Record<string, number>> {
  const scoresDb: Record<string, number> = {};
  for (const [name, examples] of Object.entries(sets)) {
    const outputs = await predictExamples(network, model, examples);
    scoresDb[name] = mean(examples.map(({ target }, index) => snrDb(target, outputs[index].samples)));
  }
  return scoresDb;
}
