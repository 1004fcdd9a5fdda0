// One training step. The shipped weights and the page's fine-tuning both come through here.
import { stackInputs, stackWindows, type Model } from '../engine/graph/model.ts';
import { blend } from '../engine/ops/update.ts';
import { Optimiser } from '../engine/optimisers/optimiser.ts';
import { tf } from '../engine/tf.ts';
import type { WeightValues } from '../engine/weights/values.ts';
import { unscaled } from '../methods/networks/denoiser.ts';
import type { OutputScale } from '../methods/networks/network.ts';
import { Random } from '../signal/random.ts';
import { sideInputsOf, type Example } from './examples.ts';
import { bandLoss, erasureLoss, signalLoss, slopeLoss, smallWaveLoss } from './losses.ts';
import { scheduleAt, type Recipe } from './recipe.ts';

export interface TrainerOptions {
  outputScale?: OutputScale;
  /** Names of layers whose weights stay as they are. */
  frozenLayers?: string[];
  /** Batch norm keeps its stored moments. Steadier when a trained network meets small batches of one recording. */
  keepMoments?: boolean;
  /** The optimiser's moments, from a checkpoint. */
  optimiserMoments?: WeightValues;
}

const CLIP_NORM = 1;
/** How much of batch norm's running moments each step replaces, once there are that many steps to average. */
const MOMENT_UPDATE = 0.02;

export class Trainer {
  readonly optimiser: Optimiser;
  private readonly model: Model;
  private readonly recipe: Recipe;
  private readonly options: TrainerOptions;
  private readonly trained: tf.Variable[];

  constructor(model: Model, recipe: Recipe, options: TrainerOptions = {}) {
    const trained = [...model.weights].filter(
      ([name, { trainable }]) => trainable && !options.frozenLayers?.includes(name.split('/')[0]),
    );
    this.model = model;
    this.recipe = recipe;
    this.options = options;
    this.trained = trained.map(([, variable]) => variable);
    const settings = { kind: recipe.optimiser, weightDecay: recipe.weightDecay, clipNorm: CLIP_NORM };
    this.optimiser = new Optimiser(new Map(trained), settings, options.optimiserMoments);
  }

  /** Takes step number `step`, counted from 1, and gives the loss before it. That is its only read-back. */
  async step(examples: Example[], step: number): Promise<number> {
    const { learningRate, lossFloor } = scheduleAt(this.recipe, step);
    const { steps, settledShare = 0 } = this.recipe;
    const keepsMoments = this.options.keepMoments || (settledShare > 0 && step > (1 - settledShare) * steps);
    const loss = tf.tidy(() => {
      const batchMoments = new Map<tf.Variable, tf.Tensor>();
      const { value, grads } = tf.variableGrads(
        () => this.loss(examples, lossFloor, new Random(step), keepsMoments ? undefined : batchMoments),
        this.trained,
      );
      this.optimiser.apply(grads, learningRate, step);
      const update = Math.max(MOMENT_UPDATE, 1 / step);
      for (const [stored, moments] of batchMoments) {
        blend(stored, 1 - update, moments, update);
        moments.dispose();
      }
      return value;
    });
    try {
      return (await loss.data())[0];
    } finally {
      loss.dispose();
    }
  }

  dispose(): void {
    this.optimiser.dispose();
  }

  private loss(
    examples: Example[],
    floor: number,
    random: Random,
    batchMoments?: Map<tf.Variable, tf.Tensor>,
  ): tf.Scalar {
    const { output, logError } = this.model.graph;
    const onMoments = (stored: tf.Variable, moments: tf.Tensor): void =>
      void batchMoments?.set(stored, tf.keep(tf.clone(moments)));
    const [signal, logBand] = this.model.run(
      stackInputs(
        examples.map(({ input }) => input),
        sideInputsOf(examples),
      ),
      logError ? [output, logError] : [output],
      {
        random: this.recipe.withoutDropout ? undefined : random,
        onMoments: batchMoments && onMoments,
      },
    );
    const prediction = unscaled(signal, this.options.outputScale);
    const targets = stackWindows(examples.map(({ target }) => target));
    const error = tf.sub(tf.reshape(prediction, targets.shape), targets);
    const { loss: kind, slopeWeight, erasureWeight, smallWaveWeight } = this.recipe;
    let loss = signalLoss(kind, error, floor);
    if (slopeWeight) loss = tf.add(loss, tf.mul(slopeLoss(error, floor), slopeWeight));
    if (erasureWeight) loss = tf.add(loss, tf.mul(erasureLoss(error, targets), erasureWeight));
    if (smallWaveWeight) loss = tf.add(loss, tf.mul(smallWaveLoss(error, targets), smallWaveWeight));
    return (logBand ? tf.add(loss, bandLoss(error, logBand)) : loss) as tf.Scalar;
  }
}
