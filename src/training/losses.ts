// Losses on a [batch, length, 1] error.
import { activate } from '../engine/ops/activation.ts';
import { poolTime } from '../engine/ops/axis.ts';
import { conv } from '../engine/ops/conv.ts';
import { detached } from '../engine/ops/fused.ts';
import { tf } from '../engine/tf.ts';
import type { LossKind } from './recipe.ts';

/** The share of samples that the error band should hold. */
export const BAND_COVERAGE = 0.9;
/** Errors smaller than this, in standard deviations of the input, are not worth predicting. */
const SMALLEST_ERROR = 0.003;

const meanSquares = (error: tf.Tensor): tf.Tensor => poolTime(tf.square(error), 'mean');

function slopeOf(x: tf.Tensor): tf.Tensor {
  return conv({ x, filter: tf.tensor([-1, 1], [2, 1, 1]) }, { taps: 2, stride: 1, transposed: false, upsample: 1 });
}

/** `floor` is the squared error below which an example stops mattering; without it the easiest would take over. */
export function signalLoss(kind: LossKind, error: tf.Tensor, floor: number): tf.Tensor {
  const logPower = (x: tf.Tensor): tf.Tensor => tf.mean(tf.log(tf.add(meanSquares(x), floor)));
  switch (kind) {
    case 'mse':
      return tf.mean(meanSquares(error));
    case 'rmse':
      return tf.mean(tf.sqrt(tf.add(meanSquares(error), floor)));
    case 'log-mse':
      return logPower(error);
    case 'log-mse-slope':
      return tf.add(logPower(error), logPower(slopeOf(error)));
  }
}

/** A wave counts as erased by as much as it falls short of this share of its height. */
const LEAST_KEPT = 0.85;
/** In the input's variance. It keeps the loss finite where there is no ECG. */
const LEAST_POWER = 0.01;

/**
 * The share of the target's power that was erased. Under a logarithm, wiping out a beat that may be an artefact costs
 * little more than halving it, so without this a network learns to gamble.
 */
export function erasureLoss(error: tf.Tensor, target: tf.Tensor): tf.Tensor {
  const shortfall = activate(tf.mul(tf.add(error, tf.mul(target, 1 - LEAST_KEPT)), tf.neg(target)), 'relu');
  return tf.mean(tf.div(poolTime(shortfall, 'mean'), tf.add(meanSquares(target), LEAST_POWER)));
}

/** Longer than a P wave or a wave of flutter, so a mean over it is their baseline. */
const BASELINE_SAMPLES = 109;
const WAVE_SAMPLES = 73;
/** In the input's variance: about that of a small P wave. */
const SMALL_WAVE_POWER = 0.015;

function runningMean(x: tf.Tensor, taps: number): tf.Tensor {
  return conv({ x, filter: tf.fill([taps, 1, 1], 1 / taps) }, { taps, stride: 1, transposed: false, upsample: 1 });
}

/** As `erasureLoss`, but each wave against its own size, so that a lone P wave counts as much as a QRS. */
export function smallWaveLoss(error: tf.Tensor, target: tf.Tensor): tf.Tensor {
  const [wrong, waves] = [error, target].map((x) => tf.sub(x, runningMean(x, BASELINE_SAMPLES)));
  const pull = tf.div(tf.neg(waves), tf.add(runningMean(tf.square(waves), WAVE_SAMPLES), SMALL_WAVE_POWER));
  return tf.mean(poolTime(activate(tf.mul(tf.add(wrong, tf.mul(waves, 1 - LEAST_KEPT)), pull), 'relu'), 'mean'));
}

/** A slope is a difference of neighbouring samples, and far smaller than they are. */
export function slopeLoss(error: tf.Tensor, floor: number): tf.Tensor {
  return signalLoss('log-mse', slopeOf(error), floor / 8);
}

/** The pinball loss, least where `logBand` is the 90th percentile of the logarithm of the error's size. */
export function bandLoss(error: tf.Tensor, logBand: tf.Tensor): tf.Tensor {
  const excess = tf.sub(tf.log(tf.add(tf.abs(detached(error)), SMALLEST_ERROR)), logBand);
  return tf.mean(poolTime(tf.sub(activate(excess, 'relu'), tf.mul(excess, 1 - BAND_COVERAGE)), 'mean'));
}
