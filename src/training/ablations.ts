// Short runs that each change one thing about the flagship. They are compared on the validation split alone.
import { flagship, flagshipGraph } from '../methods/networks/flagship.ts';
import { LEVELS, type Level } from '../methods/networks/u-net.ts';
import type { Job } from './job.ts';
import { BROAD_MIX, type LabMix } from './lab/data.ts';
import { HALF_WINDOW_SAMPLES, labJob } from './lab/job.ts';
import type { Recipe } from './recipe.ts';

interface Change {
  label: string;
  levels?: Level[];
  recipe?: Partial<Recipe>;
  mix?: Partial<LabMix>;
  cropSamples?: number;
}

const SHORT_RUN = { steps: 500, batchSize: 8, lossFloor: [0.006, 0.002] } satisfies Partial<Recipe>;

const withAttention = (change: (level: Level) => Level['attention']): Level[] =>
  LEVELS.map((level) => ({ ...level, attention: change(level) }));

const CHANGES: Record<string, Change> = {
  base: { label: 'None' },
  adam: { label: 'AdamW alone, without Muon', recipe: { optimiser: 'adam', learningRate: 0.002 } },
  'double-rate': { label: 'Twice the learning rate', recipe: { learningRate: 0.008 } },
  'half-rate': { label: 'Half the learning rate', recipe: { learningRate: 0.002 } },
  'no-attention': { label: 'No attention', levels: withAttention(() => [0, 0]) },
  'more-attention': {
    label: 'Twice the blocks on the way up, where there is attention',
    levels: withAttention(({ attention: [down, up] }) => [down, 2 * up]),
  },
  'half-window': {
    label: 'Windows of 4.8 s, twice as many',
    cropSamples: HALF_WINDOW_SAMPLES,
    recipe: { batchSize: 16 },
  },
  'plain-noise': { label: 'Recorded noise as recorded, not stretched or blended', mix: { variedNoise: false } },
  'slope-loss': { label: 'A loss on the slope too', recipe: { loss: 'log-mse-slope' } },
};

export const ABLATIONS: (Job & { label: string })[] = Object.entries(CHANGES).map(
  ([name, { label, levels, recipe, mix, cropSamples }]) => {
    const network = {
      ...flagship.networks[0],
      graph: flagshipGraph(3600, levels),
      bothPolarities: false,
      guarded: false,
    };
    return {
      ...labJob(network, { ...SHORT_RUN, ...recipe }, { ...BROAD_MIX, ...mix }, cropSamples),
      id: `ablation-${name}`,
      label,
    };
  },
);
