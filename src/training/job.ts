// Trains one set of shipped weights from start to end, or on from a checkpoint.
import { backendReady } from '../engine/backend.ts';
import { Model, readVariables } from '../engine/graph/model.ts';
import { decodeWeights, encodeWeights } from '../engine/weights/file.ts';
import { startingWeights, type WeightValues } from '../engine/weights/values.ts';
import type { RecordSource } from '../formats/record-source.ts';
import type { Network } from '../methods/networks/network.ts';
import type { WeightSet } from '../methods/networks/shipped.ts';
import { InputError } from '../signal/errors.ts';
import { Random } from '../signal/random.ts';
import type { Example, TrainingData } from './examples.ts';
import { finishWeights, type FinishedWeights } from './finish.ts';
import { checkResumable, totalSteps, type Recipe } from './recipe.ts';
import { Trainer } from './trainer.ts';
import { convolutionalTwin, unrolled } from './twin.ts';
import { validate } from './validate.ts';

/** Drawing may itself run a network. */
export interface JobData extends Pick<TrainingData, 'validation'> {
  draw(random: Random, count: number, step?: number): Example[] | Promise<Example[]>;
}

export interface Job {
  /** The name of its weight file, without the extension. */
  id: string;
  network: Network;
  recipe: Recipe;
  /** The shipped weights that it goes on from: its first pass's if it has one. What those lack starts at random. */
  startsFrom?: WeightSet;
  readData(source: RecordSource, startingValues?: WeightValues): Promise<JobData>;
}

export interface JobHooks {
  /** A checkpoint of this job to go on from. */
  checkpoint?: Uint8Array;
  checkpointIntervalMs?: number;
  /** The weights that the job's `startsFrom` names. */
  startingValues?: WeightValues;
  saveCheckpoint(bytes: Uint8Array): Promise<void>;
  onStep(step: number, loss: number): void;
  /** Output SNR in dB for each validation set. */
  onValidation(step: number, scoresDb: Record<string, number>): void;
}

const SEED = 1;
const CHECKPOINT_INTERVAL_MS = 60_000;
const VALIDATION_INTERVAL_STEPS = 1000;

/** A run of one recipe on one network. */
interface Stage {
  network: Network;
  recipe: Recipe;
  /** The steps of the stage before it. */
  stepsBefore: number;
}

interface Progress {
  /** The weights, and from a checkpoint the optimiser's moments too. */
  values: WeightValues;
  stepsDone: number;
}

function readCheckpoint(job: Job, checkpoint: Uint8Array): Progress {
  const { values, about } = decodeWeights(checkpoint, `The checkpoint of ${job.id}`);
  const stepsDone = Number(about.step);
  checkResumable(job.recipe, about.recipe as Recipe | undefined, stepsDone, `The checkpoint of ${job.id}`);
  return { values, stepsDone };
}

/** Each step's examples follow from its number alone, so a resumed run is the run that was interrupted. */
async function runStage(
  job: Job,
  { network, recipe, stepsBefore }: Stage,
  data: JobData,
  { values, stepsDone }: Progress,
  hooks: JobHooks,
): Promise<WeightValues> {
  const lastStep = stepsBefore + recipe.steps;
  const model = new Model(network.graph, values);
  const trainer = new Trainer(model, recipe, { outputScale: network.outputScale, optimiserMoments: values });
  try {
    let savedMs = Date.now();
    for (let step = stepsDone + 1; step <= lastStep; step++) {
      const examples = await data.draw(new Random(SEED, step), recipe.batchSize, step);
      const loss = await trainer.step(examples, step - stepsBefore);
      if (!Number.isFinite(loss))
        throw new InputError(`${job.id} diverged at step ${step}. Try a lower learning rate.`);
      hooks.onStep(step, loss);
      if (step % VALIDATION_INTERVAL_STEPS === 0 && step < totalSteps(job.recipe)) {
        hooks.onValidation(step, await validate({ ...network, bothPolarities: false }, model, data.validation));
      }
      if (step === lastStep || Date.now() - savedMs >= (hooks.checkpointIntervalMs ?? CHECKPOINT_INTERVAL_MS)) {
        const state = { ...(await model.values()), ...(await readVariables(trainer.optimiser.moments)) };
        await hooks.saveCheckpoint(
          encodeWeights({ network: network.id, about: { step, recipe: job.recipe }, values: state }, network.graph),
        );
        savedMs = Date.now();
      }
    }
    return await model.values();
  } finally {
    trainer.dispose();
    model.dispose();
  }
}

export async function runJob(job: Job, source: RecordSource, hooks: JobHooks): Promise<FinishedWeights> {
  const { network, recipe } = job;
  const { twin } = recipe;
  const firstGraph = twin ? convolutionalTwin(network.graph, twin.blocks) : network.graph;
  let progress = hooks.checkpoint
    ? readCheckpoint(job, hooks.checkpoint)
    : { values: { ...startingWeights(firstGraph, SEED), ...hooks.startingValues }, stepsDone: 0 };
  await backendReady();
  const data = await job.readData(source, hooks.startingValues);
  if (twin && progress.stepsDone <= twin.steps) {
    const stage = { network: { ...network, graph: firstGraph }, recipe: twin, stepsBefore: 0 };
    const shared = await runStage(job, stage, data, progress, hooks);
    progress = { values: unrolled(network.graph, firstGraph, shared), stepsDone: twin.steps };
  }
  const values = await runStage(job, { network, recipe, stepsBefore: twin?.steps ?? 0 }, data, progress, hooks);
  return finishWeights(network, values, recipe, data.validation);
}
