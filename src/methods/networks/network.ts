// What the lab knows of a network without loading tfjs.
import type { Graph } from '../../engine/graph/graph.ts';
import type { Method, Settings } from '../method.ts';

/** Every network works at the rate of the MIT-BIH databases. */
export const NETWORK_RATE_HZ = 360;

/** Maps a bounded output onto the standardised signal: (output − offset) · gain. */
export interface OutputScale {
  offset: number;
  gain: number;
}

export interface Network {
  /** Names its weight files: `<id>-lab.weights`, `<id>-paper.weights` and so on. */
  id: string;
  name: string;
  graph: Graph;
  /** For lab weights, whose target is not confined to [0, 1]. */
  outputScale?: OutputScale;
  /** A fixed stage that runs before the network. */
  prefilter?(window: Float32Array): Float32Array;
  /** Runs each window upright and inverted, and averages the two. */
  bothPolarities?: boolean;
  /** Overwhelming hum, steps and bursts do not set its scale, and pacing spikes go round it. Ordinary input is untouched. */
  guarded?: boolean;
  /** The network that denoises each lead alone first, for one that takes leads together. */
  firstPass?: Network;
}

export interface NetworkMethod extends Method {
  /** Every network that the settings can choose. The first is the default. */
  networks: Network[];
  networkFor(settings: Settings): Network;
}

export function isNetworkMethod(method: Method): method is NetworkMethod {
  return 'networks' in method;
}
