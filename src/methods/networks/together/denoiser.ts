// Leads together, in two passes: the flagship on each lead alone, then a second network that hears of the others.
import type { SideInputs } from '../../../engine/graph/graph.ts';
import { Model } from '../../../engine/graph/model.ts';
import { regrouped, scaled } from '../../../signal/samples.ts';
import type { Denoiser, DenoisedWindow, ModelSource } from '../../method.ts';
import { createModel, denoiserOf, inSignalUnit, predict } from '../denoiser.ts';
import type { Network } from '../network.ts';
import { loadShippedWeights } from '../shipped.ts';
import { standardise, upright } from '../standardise.ts';
import { hintsFor } from './hints.ts';

/** The first pass sees the leads inverted, so that the two passes do for each other what both polarities do alone. */
async function runFirstPass(model: Model, inputs: Float32Array[]): Promise<DenoisedWindow[]> {
  const inverted = await predict(
    {},
    model,
    inputs.map((input) => scaled(input, -1)),
  );
  return inverted.map(({ samples, errorBand }) => ({ samples: scaled(samples, -1), errorBand }));
}

/** For the leads of every group, in one list. */
export async function hintsFromFirstPass(model: Model, groups: Float32Array[][]): Promise<SideInputs[]> {
  const firstPass = regrouped(await runFirstPass(model, groups.flat()), groups);
  return groups.flatMap((inputs, index) => hintsFor(inputs, firstPass[index]));
}

/** Runs the first network alone, or both together. The second's weights are fetched when leads first come together. */
export async function createTogetherDenoiser(second: Network, models: ModelSource): Promise<Denoiser> {
  const first = second.firstPass!;
  const firstModel = await createModel(first, await loadShippedWeights(models, first, 'lab'));
  let secondModel: Model | undefined;
  return {
    ...denoiserOf(first, firstModel),
    async runTogether(groups) {
      if (!secondModel) {
        const values = await loadShippedWeights(models, second, 'lab');
        secondModel ??= new Model(second.graph, values);
      }
      const standardised = groups.flat().map((lead) => upright(standardise(lead, second)));
      const inputs = standardised.map(({ input }) => input);
      const hints = await hintsFromFirstPass(firstModel, regrouped(inputs, groups));
      return regrouped(inSignalUnit(await predict(second, secondModel, inputs, hints), standardised), groups);
    },
    dispose() {
      firstModel.dispose();
      secondModel?.dispose();
    },
  };
}
