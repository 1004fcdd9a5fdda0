// The recipes of the weights that reproduce published tables.
import type { Network } from '../../methods/networks/network.ts';
import { findNetwork, networksOf } from '../../methods/registry.ts';
import type { Job } from '../job.ts';
import { recipeOf, type Recipe, type RecipeChoices } from '../recipe.ts';
import { readAlhussainyData } from './alhussainy.ts';
import { readBadigerData } from './badiger.ts';
import { readChiangData } from './chiang.ts';
import { readElBounyData } from './el-bouny.ts';
import { readRifaiData } from './rifai.ts';

function paperRecipe(choices: RecipeChoices): Recipe {
  return recipeOf({ lossFloor: [1e-4, 1e-4], ...choices });
}

function soapRecipe(choices: RecipeChoices): Recipe {
  return paperRecipe({ optimiser: 'soap', learningRate: 0.002, weightDecay: 0.02, ...choices });
}

/** Steps after a twin are small: larger ones would undo what it has learnt. */
function afterTwin(blocks: number, twin: Recipe, choices: RecipeChoices): Recipe {
  const gentle = { optimiser: 'adam', learningRate: 0.00005, settledShare: 1 } as const;
  return paperRecipe({ ...gentle, ...choices, twin: { ...twin, blocks } });
}

function paperJob({ id, name, graph }: Network, recipe: Recipe, readData: Job['readData']): Job {
  // The papers' targets lie in the output's own range, and their protocols apply any first stage themselves.
  return { id: `${id}-paper`, network: { id, name, graph }, recipe, readData };
}

const [fcn, cnn, dnn, cdae, cnn7, ascnet] = ['fcn', 'cnn', 'dnn', 'cdae', 'cnn7', 'ascnet'].map(findNetwork);

const cnnTwin = soapRecipe({ steps: 7000, batchSize: 32, learningRate: 0.004, settledShare: 0.7 });
const dnnTwin = soapRecipe({
  steps: 8000,
  batchSize: 64,
  learningRate: 0.008,
  settledShare: 0.3,
  withoutDropout: true,
});

export const PAPER_JOBS: Job[] = [
  paperJob(fcn, soapRecipe({ steps: 40_000, batchSize: 48, learningRate: 0.003, settledShare: 0.92 }), readChiangData),
  // What steps of its own would add is too fine for 8-bit weights, and 16-bit ones would take 23 MB.
  paperJob(cnn, afterTwin(32, cnnTwin, { steps: 0, batchSize: 128 }), readChiangData),
  paperJob(dnn, afterTwin(16, dnnTwin, { steps: 1000, batchSize: 256, withoutDropout: true }), readChiangData),
  paperJob(cdae, soapRecipe({ steps: 14_000, batchSize: 4, settledShare: 0.9 }), readElBounyData),
  paperJob(cnn7, soapRecipe({ steps: 30_000, batchSize: 16, loss: 'mse' }), readRifaiData),
  ...networksOf('wt-dae').map((network) =>
    paperJob(network, paperRecipe({ steps: 2000, batchSize: 32, loss: 'mse' }), (source) =>
      readAlhussainyData(source, network),
    ),
  ),
  ...networksOf('ascnet').map((network) =>
    paperJob(network, soapRecipe({ steps: 4000, batchSize: 16, settledShare: 0.7 }), (source) =>
      readBadigerData(source, 0.5),
    ),
  ),
  {
    ...paperJob(ascnet, soapRecipe({ steps: 15_000, batchSize: 16, settledShare: 0.8 }), (source) =>
      readBadigerData(source, 1),
    ),
    id: 'ascnet-paper-white',
  },
];
