import { expect, it } from 'vitest';
import { backendReady } from '../engine/backend.ts';
import { GraphBuilder } from '../engine/graph/builder.ts';
import { tf } from '../engine/tf.ts';
import { decodeWeights } from '../engine/weights/file.ts';
import { Random } from '../signal/random.ts';
import { addScaled } from '../signal/samples.ts';
import { drawEach, gaussian } from './examples.ts';
import { withModel } from './finish.ts';
import { runJob } from './job.ts';
import { bandLoss, erasureLoss, smallWaveLoss } from './losses.ts';
import { recipeOf, scheduleAt } from './recipe.ts';
import { predictExamples } from './validate.ts';

/** White signal under white noise of equal power. The best any method can do is to halve it, for 3 dB. */
function drawOne(random) {
  const target = gaussian(random, 256);
  return { input: addScaled(target, gaussian(random, 256), 1), target };
}

const net = new GraphBuilder(256);
const input = net.last;
const logError = net.conv({ filters: 1, taps: 1, startGain: 0 }).last;
const network = {
  id: 'tiny',
  name: 'Tiny',
  graph: net.from(input).conv({ filters: 8, taps: 9 }).conv({ filters: 1, taps: 1 }).build({ logError }),
};
const draw = drawEach(drawOne);
const job = {
  id: 'tiny-lab',
  network,
  recipe: recipeOf({ steps: 150, batchSize: 4, learningRate: 0.05 }),
  readData: async () => ({ draw, validation: { white: draw(new Random(7), 40) } }),
};
const quietHooks = { saveCheckpoint: async () => {}, onStep() {}, onValidation() {} };

it('trains to the Wiener filter, with a band that holds 90% of fresh samples', async () => {
  const { bytes, validationDb } = await runJob(job, null, quietHooks);
  expect(validationDb.white).toBeCloseTo(10 * Math.log10(2), 0);
  const fresh = draw(new Random(8), 40);
  const outputs = await withModel(network, decodeWeights(bytes, 'It').values, (model) =>
    predictExamples(network, model, fresh),
  );
  const inside = outputs.flatMap(({ samples, errorBand }, index) =>
    [...samples].filter((value, i) => Math.abs(value - fresh[index].target[i]) <= errorBand[i]),
  );
  expect(inside.length / (40 * 256)).toBeCloseTo(0.9, 1);
  // The error is normal with a variance of a half, and 90% of it lies within 1.645 deviations.
  expect(outputs[0].errorBand[100]).toBeCloseTo(1.645 * Math.SQRT1_2, 1);
});

const staged = {
  ...job,
  network: { ...network, graph: new GraphBuilder(256).dense(32).batchNorm('elu').dense(256).build() },
  recipe: recipeOf({
    steps: 50,
    batchSize: 4,
    optimiser: 'soap',
    settledShare: 0.5,
    twin: { ...recipeOf({ steps: 50, batchSize: 4, optimiser: 'soap' }), blocks: 8 },
  }),
};

it.each([
  ['with Muon', job, 70],
  ['in its twin', staged, 30],
  ['between its twin and itself', staged, 51],
  ['after its twin', staged, 85],
])('gives the same weights when it is interrupted and resumed %s', async (_, chosen, stopStep) => {
  let checkpoint;
  const interrupted = runJob(chosen, null, {
    ...quietHooks,
    checkpointIntervalMs: 0,
    saveCheckpoint: async (bytes) => void (checkpoint = bytes),
    onStep(step) {
      if (step === stopStep) throw new Error('Power cut');
    },
  });
  await expect(interrupted).rejects.toThrow('Power cut');
  const steps = [];
  const resumed = await runJob(chosen, null, { ...quietHooks, checkpoint, onStep: (step) => steps.push(step) });
  expect(steps[0]).toBe(stopStep);
  expect(resumed.bytes).toEqual((await runJob(chosen, null, quietHooks)).bytes);
});

it('refuses a checkpoint of another recipe, but lets a run be lengthened before its decay', async () => {
  const long = { ...job, recipe: { ...job.recipe, steps: 1000 } };
  const stopAt = (stopStep) => (step) => {
    if (step === stopStep) throw new Error(`Stopped at ${step}`);
  };
  let checkpoint;
  const saveCheckpoint = async (bytes) => void (checkpoint = bytes);
  await expect(
    runJob(long, null, { ...quietHooks, checkpointIntervalMs: 0, saveCheckpoint, onStep: stopAt(5) }),
  ).rejects.toThrow('Stopped at 5');
  const resume = (change) =>
    runJob({ ...long, recipe: { ...long.recipe, ...change } }, null, { ...quietHooks, checkpoint, onStep: stopAt(6) });
  await expect(resume({ learningRate: 0.01 })).rejects.toThrow('its learningRate is 0.05, not 0.01');
  await expect(resume({ erasureWeight: 1 })).rejects.toThrow('its erasureWeight is none, not 1');
  await expect(resume({ steps: 8 })).rejects.toThrow('its steps is 1000, not 8');
  await expect(resume({ steps: 2000 })).rejects.toThrow('Stopped at 6');
});

it('goes on from the weights that it is given', async () => {
  const { values } = decodeWeights((await runJob(job, null, quietHooks)).bytes, 'It');
  const brief = { ...job, recipe: { ...job.recipe, steps: 1, learningRate: 1e-6 } };
  expect((await runJob(brief, null, { ...quietHooks, startingValues: values })).validationDb.white).toBeCloseTo(3, 0);
});

it('counts as erased only what falls short of 85% of the target', async () => {
  await backendReady();
  const target = tf.tensor([3, -3, 3, -3], [1, 4, 1]);
  const lossAt = (kept) => erasureLoss(tf.mul(target, kept - 1), target).dataSync()[0];
  expect([1.5, 0.9, 0.5, 0].map(lossAt)).toEqual([0, 0, 0.35, 0.85].map((loss) => expect.closeTo(loss, 2)));
});

it('stops changing batch norm’s moments for the settled share of the steps', async () => {
  const moments = [];
  await runJob({ ...staged, recipe: recipeOf({ steps: 4, batchSize: 4, settledShare: 0.5 }) }, null, {
    ...quietHooks,
    checkpointIntervalMs: 0,
    saveCheckpoint: async (bytes) => void moments.push(decodeWeights(bytes, 'It').values['batchNorm1/moments']),
  });
  expect(moments[1]).not.toEqual(moments[0]);
  expect(moments.slice(2)).toEqual([moments[1], moments[1]]);
});

it('has a band loss whose slope changes sign at the 90th percentile', async () => {
  await backendReady();
  const error = tf.reshape(tf.linspace(0.1, 100, 1000), [1, -1, 1]);
  const slopeAt = (band) =>
    tf
      .grad((logBand) => bandLoss(error, tf.mul(tf.ones(error.shape), logBand)))(tf.scalar(Math.log(band)))
      .dataSync()[0];
  expect(slopeAt(89)).toBeLessThan(0);
  expect(slopeAt(91)).toBeGreaterThan(0);
});

it('warms up, holds, and ends near zero at the lowest floor', () => {
  const recipe = recipeOf({ steps: 10_000, batchSize: 1, learningRate: 1, lossFloor: [0.01, 0.001] });
  expect([30, 2000, 7001].map((step) => scheduleAt(recipe, step).learningRate)).toEqual([0.5, 1, 0.5]);
  expect(scheduleAt(recipe, 2000).lossFloor).toBeCloseTo(0.01, 8);
  expect(scheduleAt(recipe, 10_000).lossFloor).toBeCloseTo(0.001, 5);
});

it('charges about as much for erasing a small wave as a tall one, and nothing for a shifted baseline', async () => {
  await backendReady();
  const wave = (centre, height) =>
    Float32Array.from({ length: 900 }, (_, i) => height * Math.exp(-(((i - centre) / 12) ** 2)));
  const [tall, small] = [wave(250, 8), wave(650, 1)];
  const lossOf = (error) =>
    tf.tidy(
      () => smallWaveLoss(...[error, addScaled(tall, small, 1)].map((x) => tf.tensor(x, [1, 900, 1]))).dataSync()[0],
    );
  const ratio = lossOf(small.map((value) => -value)) / lossOf(tall.map((value) => -value));
  expect(ratio).toBeGreaterThan(0.7);
  expect(ratio).toBeLessThan(1);
  expect(lossOf(new Float32Array(900).fill(0.3))).toBeLessThan(1e-4);
});
