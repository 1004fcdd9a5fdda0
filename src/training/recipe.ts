// How a network is trained, as plain data.
import { InputError } from '../signal/errors.ts';

export const LOSS_KINDS = ['log-mse', 'log-mse-slope', 'rmse', 'mse'] as const;
export type LossKind = (typeof LOSS_KINDS)[number];

export interface Recipe {
  steps: number;
  batchSize: number;
  /** The peak. It warms up, holds, and falls in a straight line to zero over the last `DECAY_SHARE` of the steps. */
  learningRate: number;
  optimiser: 'adam' | 'muon' | 'soap';
  weightDecay: number;
  loss: LossKind;
  /** The loss's floor before the learning rate starts to fall, and at the end. */
  lossFloor: [start: number, end: number];
  /** The weight of a second loss on the error's slope, which fuzz dominates as drift does the first. */
  slopeWeight?: number;
  /** The weight of `erasureLoss`. */
  erasureWeight?: number;
  /** The weight of `smallWaveLoss`. */
  smallWaveWeight?: number;
  /** Switches the network's dropout layers off. */
  withoutDropout?: boolean;
  /** For this last share of the steps batch norm keeps its stored moments, as it does in use. */
  settledShare?: number;
  /** Trains the network's convolutional twin first, and starts from that. See `twin.ts`. */
  twin?: Recipe & { blocks: number };
}

export type RecipeChoices = Pick<Recipe, 'steps' | 'batchSize'> & Partial<Recipe>;

/** The usual recipe, but for the choices given. */
export function recipeOf(choices: RecipeChoices): Recipe {
  return {
    learningRate: 0.004,
    optimiser: 'muon',
    weightDecay: 0.05,
    loss: 'log-mse',
    lossFloor: [0.01, 0.003],
    ...choices,
  };
}

/** Its twin's recipe and its own, as far as they have any steps. */
export function stagesOf(recipe: Recipe): Recipe[] {
  return [recipe.twin ?? [], recipe].flat().filter(({ steps }) => steps > 0);
}

export function totalSteps(recipe: Recipe): number {
  return stagesOf(recipe).reduce((sum, { steps }) => sum + steps, 0);
}

const WARM_UP_STEPS = 60;
const DECAY_SHARE = 0.6;

/** Nothing before the decay depends on `steps`, so a run can be lengthened from a checkpoint until then. */
export function scheduleAt(recipe: Recipe, step: number): { learningRate: number; lossFloor: number } {
  const remaining = Math.min(1, (recipe.steps - step + 1) / (DECAY_SHARE * recipe.steps));
  const warmth = Math.min(1, step / Math.min(WARM_UP_STEPS, recipe.steps / 10));
  const [start, end] = recipe.lossFloor;
  return { learningRate: recipe.learningRate * warmth * remaining, lossFloor: end * (start / end) ** remaining };
}

/**
 * A checkpoint must come from the recipe that goes on from it, or the weights would claim a recipe that did not make
 * them. Only the number of steps may differ, and only while neither run has begun its decay.
 */
export function checkResumable(recipe: Recipe, saved: Recipe | undefined, stepsDone: number, name: string): void {
  const advice = 'Delete it to start again, or give another --checkpoint-dir.';
  if (!saved) {
    console.warn(`${name} does not record its recipe, so it is taken to be of this one.`);
    return;
  }
  const ownStepsDone = stepsDone - (recipe.twin?.steps ?? 0);
  const isBeforeDecay = [recipe, saved].every(
    ({ steps }) => steps >= 10 * WARM_UP_STEPS && ownStepsDone <= (1 - DECAY_SHARE) * steps,
  );
  const keys = Object.keys({ ...recipe, ...saved }) as (keyof Recipe)[];
  const changed = keys.find(
    (key) => JSON.stringify(recipe[key]) !== JSON.stringify(saved[key]) && !(key === 'steps' && isBeforeDecay),
  );
  if (!changed) return;
  const [was, now] = [saved, recipe].map((either) => JSON.stringify(either[changed]) ?? 'none');
  throw new InputError(`${name} is of another recipe: its ${changed} is ${was}, not ${now}. ${advice}`);
}
