// AdamW (Loshchilov & Hutter, 2019) with gradient clipping. Muon or SOAP can take over the filters: both get much
// further than Adam in the few thousand steps that a CPU allows.
import { sizeOf } from '../graph/graph.ts';
import { adamUpdate, sumOfSquares } from '../ops/update.ts';
import { tf } from '../tf.ts';
import type { WeightValues } from '../weights/values.ts';
import { muonUpdate, suitsMuon, type MuonFilter } from './muon.ts';
import { Soap, suitsSoap } from './soap.ts';

export interface OptimiserOptions {
  kind: 'adam' | 'muon' | 'soap';
  weightDecay: number;
  /** Gradients longer than this are scaled down to it. */
  clipNorm: number;
}

const BETA1 = 0.9;
const BETA2 = 0.99;
const EPSILON = 1e-8;

export class Optimiser {
  /** All that a checkpoint must keep, by the weight's name, a colon and a role such as `first`. */
  readonly moments = new Map<string, tf.Variable>();
  private readonly soaps = new Map<string, Soap>();
  private readonly weights: Map<string, tf.Variable>;
  private readonly options: OptimiserOptions;

  constructor(weights: Map<string, tf.Variable>, options: OptimiserOptions, savedMoments: WeightValues = {}) {
    this.weights = weights;
    this.options = options;
    for (const [name, weight] of weights) {
      const addMoment = (role: string, start?: tf.Tensor): tf.Variable => {
        const [key, { shape }] = [`${name}:${role}`, start ?? weight];
        const values = savedMoments[key] ?? start?.dataSync().slice() ?? new Float32Array(sizeOf(shape));
        const moment = tf.variable(tf.tensor(values, shape), false);
        this.moments.set(key, moment);
        return moment;
      };
      tf.tidy(() => {
        addMoment('first');
        if (options.kind !== 'muon' || !suitsMuon(weight)) addMoment('second');
        if (options.kind === 'soap' && suitsSoap(weight)) this.soaps.set(name, new Soap(weight.shape, addMoment));
      });
    }
  }

  /** `gradients` are keyed as `tf.variableGrads` gives them, and `step` counts from 1. Call it inside `tf.tidy`. */
  apply(gradients: tf.NamedTensorMap, learningRate: number, step: number): void {
    const { clipNorm, weightDecay } = this.options;
    const gradientScale = tf.div(clipNorm, tf.maximum(tf.sqrt(sumOfSquares(Object.values(gradients))), clipNorm));
    const correction = Math.sqrt(1 - BETA2 ** step);
    const stepSize = (learningRate * correction) / (1 - BETA1 ** step);
    const decayed = 1 - learningRate * weightDecay;
    const muonFilters: MuonFilter[] = [];
    for (const [name, weights] of this.weights) {
      const gradient = gradients[weights.name];
      if (!gradient) continue;
      const [first, second] = [this.moments.get(`${name}:first`)!, this.moments.get(`${name}:second`)];
      const keep = weights.rank > 1 ? decayed : 1;
      const adam = { gradientScale, beta1: BETA1, beta2: BETA2, stepSize, epsilon: EPSILON * correction, keep };
      const soap = this.soaps.get(name);
      if (!second) muonFilters.push({ weights, momentum: first, gradient });
      else if (soap) tf.tidy(() => soap.update({ weights, first, second }, gradient, adam, step));
      else adamUpdate({ weights, first, second }, gradient, adam);
    }
    muonUpdate(muonFilters, gradientScale, learningRate, decayed);
  }

  dispose(): void {
    for (const moment of this.moments.values()) moment.dispose();
  }
}
