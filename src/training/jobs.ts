// The job behind every shipped weight file.
import { TOGETHER_NETWORK } from '../methods/networks/flagship.ts';
import { findNetwork, networksOf } from '../methods/registry.ts';
import { BROAD_CURRICULUM, FINAL_CURRICULUM } from './flagship/curriculum.ts';
import { readFlagshipData } from './flagship/data.ts';
import type { Job } from './job.ts';
import { BROAD_MIX, ORDINARY_MIX } from './lab/data.ts';
import { labJob, withHalfWindows } from './lab/job.ts';
import { LEADERBOARD_NETWORK, readLeaderboardData, type Fold } from './papers/deepfilter.ts';
import { PAPER_JOBS } from './papers/jobs.ts';
import { recipeOf } from './recipe.ts';
import { readTogetherData } from './together/data.ts';

const CDAE_CROP_SAMPLES = 1200;

function leaderboardJob(fold: Fold): Job {
  return {
    id: `flagship-leaderboard-${fold}`,
    network: LEADERBOARD_NETWORK,
    recipe: recipeOf({ steps: 2500, batchSize: 32, learningRate: 0.002, loss: 'rmse', lossFloor: [1e-5, 1e-5] }),
    readData: (source) => readLeaderboardData(source, fold),
  };
}

const [flagship, fcn, cnn, dnn, cdae, cnn7] = ['flagship', 'fcn', 'cnn', 'dnn', 'cdae', 'cnn7'].map(findNetwork);

export const JOBS: Job[] = [
  {
    ...withHalfWindows(
      labJob(
        flagship,
        { steps: 24_000, batchSize: 8, learningRate: 0.0016, weightDecay: 0.1, lossFloor: [0.005, 0.0002] },
        BROAD_MIX,
      ),
    ),
    id: 'flagship-pretrained',
  },
  {
    id: 'flagship-broad',
    network: flagship,
    startsFrom: 'pretrained',
    recipe: recipeOf({
      steps: 11_000,
      batchSize: 16,
      learningRate: 0.001,
      optimiser: 'soap',
      lossFloor: [0.001, 0.0004],
      slopeWeight: 0.25,
      erasureWeight: 8,
    }),
    readData: (source) => readFlagshipData(source, flagship, BROAD_CURRICULUM),
  },
  {
    id: 'flagship-lab',
    network: flagship,
    startsFrom: 'broad',
    recipe: recipeOf({
      steps: 7000,
      batchSize: 16,
      learningRate: 0.0008,
      optimiser: 'soap',
      lossFloor: [0.0006, 0.0003],
      slopeWeight: 0.3,
      erasureWeight: 8,
      smallWaveWeight: 1.5,
    }),
    readData: (source) => readFlagshipData(source, flagship, FINAL_CURRICULUM),
  },
  {
    id: 'flagship-together-lab',
    network: TOGETHER_NETWORK,
    startsFrom: 'lab',
    recipe: recipeOf({
      steps: 4600,
      batchSize: 16,
      learningRate: 0.0009,
      optimiser: 'soap',
      lossFloor: [0.002, 0.0004],
      slopeWeight: 0.3,
      erasureWeight: 4,
    }),
    readData: (source, firstValues) => readTogetherData(source, TOGETHER_NETWORK, firstValues!),
  },
  leaderboardJob(1),
  leaderboardJob(2),

  labJob(fcn, { steps: 3000, batchSize: 24 }),
  labJob(cnn, { steps: 800, batchSize: 48, learningRate: 0.002 }),
  labJob(dnn, { steps: 500, batchSize: 96, learningRate: 0.002, withoutDropout: true }),
  labJob(cdae, { steps: 1200, batchSize: 8 }, ORDINARY_MIX, CDAE_CROP_SAMPLES),
  labJob(cnn7, { steps: 800, batchSize: 16, learningRate: 0.002 }),
  ...networksOf('wt-dae').map((network) => labJob(network, { steps: 2000, batchSize: 48 })),
  ...networksOf('ascnet').map((network) => labJob(network, { steps: 800, batchSize: 16 })),

  ...PAPER_JOBS,
];
