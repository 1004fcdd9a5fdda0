import type { Network } from '../../methods/networks/network.ts';
import { randomCrop } from '../examples.ts';
import type { Job, JobData } from '../job.ts';
import { recipeOf, type RecipeChoices } from '../recipe.ts';
import { ORDINARY_MIX, readLabData } from './data.ts';

export function labJob(network: Network, choices: RecipeChoices, mix = ORDINARY_MIX, cropSamples?: number): Job {
  return {
    id: `${network.id}-lab`,
    network,
    recipe: recipeOf(choices),
    readData: (source) => readLabData(source, network, mix, cropSamples),
  };
}

/** A multiple of the flagship's strides, near half its window. */
export const HALF_WINDOW_SAMPLES = 1728;

/** Half the steps take twice as many half windows. Those teach faster; whole ones teach the use of distant beats. */
export function withHalfWindows(job: Job): Job {
  return {
    ...job,
    async readData(source) {
      const { draw, validation } = await job.readData(source);
      const drawHalves: JobData['draw'] = async (random, count, step) =>
        (await draw(random, 2 * count, step)).map((example) => randomCrop(random, example, HALF_WINDOW_SAMPLES));
      return {
        validation,
        draw: (random, count, step) => (random.chance(0.5) ? drawHalves : draw)(random, count, step),
      };
    },
  };
}
