// `ecg-lab train`: runs jobs one after another, with their checkpoints and results on disk.
import { mkdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ModelSource } from '../methods/method.ts';
import { loadShippedWeights } from '../methods/networks/shipped.ts';
import { InputError } from '../signal/errors.ts';
import { ABLATIONS } from '../training/ablations.ts';
import { runJob, type Job } from '../training/job.ts';
import { JOBS } from '../training/jobs.ts';
import { stagesOf, totalSteps } from '../training/recipe.ts';
import { cannot, readBytesIfPresent, writeWhole } from './disk.ts';
import { startFastestBackend } from './engine.ts';
import { diskModels, modelsFolder } from './models.ts';
import { openPhysionet } from './physionet.ts';
import { startProgress } from './progress.ts';

export interface TrainOptions {
  outDir?: string;
  checkpointDir?: string;
  steps?: number;
  learningRate?: number;
}

function findJobs(id: string): Job[] {
  if (id === 'all') return JOBS;
  if (id === 'ablations') return ABLATIONS;
  const jobs = [...JOBS, ...ABLATIONS].filter((job) => job.id === id);
  if (jobs.length === 0) throw new InputError(`There is no job "${id}". Run "ecg-lab train" to list them.`);
  return jobs;
}

function describe(scoresDb: Record<string, number>): string {
  return Object.entries(scoresDb)
    .map(([name, scoreDb]) => `${name}: ${scoreDb.toFixed(2)}`)
    .join(', ');
}

export async function trainJob(job: Job, options: TrainOptions): Promise<void> {
  const { outDir = modelsFolder(), checkpointDir = join(homedir(), '.ecg-denoise-lab', 'checkpoints') } = options;
  const { steps = job.recipe.steps, learningRate = job.recipe.learningRate } = options;
  for (const folder of [outDir, checkpointDir])
    await mkdir(folder, { recursive: true }).catch(cannot(`create ${folder}`));
  const checkpointPath = join(checkpointDir, `${job.id}.checkpoint`);
  const checkpoint = (await readBytesIfPresent(checkpointPath)) ?? undefined;
  if (checkpoint) console.error(`${job.id}: going on from ${checkpointPath}`);

  // An earlier job of this same command may have just made them.
  const startingModels: ModelSource = async (name) =>
    (await readBytesIfPresent(join(outDir, name))) ?? diskModels(name);
  const recipe = { ...job.recipe, steps, learningRate };
  const progress = startProgress(job.id);
  let meanLoss: number | undefined;
  const { bytes, encoding, validationDb } = await runJob({ ...job, recipe }, openPhysionet(), {
    checkpoint,
    startingValues:
      job.startsFrom &&
      (await loadShippedWeights(startingModels, job.network.firstPass ?? job.network, job.startsFrom)),
    saveCheckpoint: (state) => writeWhole([{ path: checkpointPath, chunks: [state] }]),
    onStep(step, loss) {
      meanLoss = 0.98 * (meanLoss ?? loss) + 0.02 * loss;
      progress.update(step / totalSteps(recipe), `step ${step}, loss ${meanLoss.toPrecision(4)}`);
    },
    onValidation(step, scoresDb) {
      progress.clear();
      console.error(`${job.id}  step ${step}  validation SNR in dB  ${describe(scoresDb)}`);
    },
  });
  progress.clear();
  const path = join(outDir, `${job.id}.weights`);
  await writeWhole([{ path, chunks: [bytes] }]);
  await rm(checkpointPath, { force: true });
  console.log(
    `${path}  ${encoding}, ${Math.round(bytes.length / 1000)} kB  validation SNR in dB  ${describe(validationDb)}`,
  );
}

export async function train(jobIds: string[], options: TrainOptions): Promise<void> {
  if (jobIds.length === 0) {
    for (const { id, recipe } of JOBS) {
      const stages = stagesOf(recipe).map(({ steps, batchSize }) => `${steps} steps of ${batchSize}`);
      console.log(`${id.padEnd(34)}${stages.join(', then ')}`);
    }
    return;
  }
  const jobs = jobIds.flatMap(findJobs);
  if (!options.outDir && jobs.some((job) => !JOBS.includes(job))) {
    throw new InputError('Ablations are not shipped, so they need a folder of their own. Give --out-dir.');
  }
  await startFastestBackend();
  for (const job of jobs) await trainJob(job, options);
}
