// Lab weights see a window less its mean, over its standard deviation. Both come from the noisy signal alone.
import { findStretches, scaled, subtract } from '../../signal/samples.ts';
import { clamp, extent, heightOf, mean, median, standardDeviation } from '../../signal/statistics.ts';
import { NETWORK_RATE_HZ, type Network } from './network.ts';
import { steadyBaseline, typicalOf } from './steady-baseline.ts';

export interface Standardised {
  input: Float32Array;
  /** Multiplies the network's output back into the signal's unit. 0 for a flat window. */
  scale: number;
}

/** One burst may raise the scale to this many typical deviations. */
const ORDINARY_BURST = 3;
/** Bounds how large that burst then looks to the network. */
const MOST_MAGNIFIED = 16;
/** A pulse is cut off at this many times the typical height. */
const TALLEST_PULSE = 8;
/** A pulse makes this share of its height in one sample. The steepest QRS takes four or more. */
const ABRUPT_SHARE = 0.4;

/** Cuts off what towers over the rest and starts at once. Anything gentler may be the one beat of a standstill. */
function withoutPulses(window: Float32Array, centre: number): Float32Array {
  const limit = TALLEST_PULSE * typicalOf(heightOf, window, NETWORK_RATE_HZ);
  const cut = window.slice();
  for (const { startSample, endSample } of findStretches(window, (value) => Math.abs(value - centre) > limit)) {
    const pulse = window.subarray(Math.max(0, startSample - 1), endSample + 1);
    const largestJump = extent(subtract(pulse.subarray(1), pulse).map(Math.abs)).max;
    const isAbrupt = largestJump > ABRUPT_SHARE * extent(pulse.map((value) => Math.abs(value - centre))).max;
    if (isAbrupt) for (let i = startSample; i < endSample; i++) cut[i] = clamp(cut[i], centre - limit, centre + limit);
  }
  return cut;
}

function scaledAbout(window: Float32Array, centre: number, deviation: number): Standardised {
  // Resampling leaves ripple on a flat lead, which must not be magnified into a signal.
  const scale = deviation > 1e-6 * Math.abs(centre) ? deviation : 0;
  const input = new Float32Array(window.length);
  if (scale > 0) for (let i = 0; i < input.length; i++) input[i] = (window[i] - centre) / scale;
  return { input, scale };
}

function standardisePlainly(window: Float32Array): Standardised {
  return scaledAbout(window, mean(window), standardDeviation(window));
}

function standardiseGuardedly(recorded: Float32Array): Standardised {
  const steady = steadyBaseline(recorded);
  const burstLimit = ORDINARY_BURST * typicalOf(standardDeviation, steady, NETWORK_RATE_HZ);
  if (!(standardDeviation(steady) > burstLimit)) return standardisePlainly(steady);
  const centre = median(steady);
  const window = withoutPulses(steady, centre);
  const deviation = standardDeviation(window);
  return scaledAbout(window, centre, clamp(burstLimit, deviation / MOST_MAGNIFIED, deviation));
}

/** Turned so that its tallest waves point up. An inverted lead then gives exactly the inverted result in one run. */
export function upright({ input, scale }: Standardised): Standardised {
  let skew = 0;
  for (let i = 0; i < input.length; i++) skew += input[i] * input[i] * input[i];
  return skew < 0 ? { input: scaled(input, -1), scale: -scale } : { input, scale };
}

export function standardise(
  window: Float32Array,
  { prefilter, guarded }: Pick<Network, 'prefilter' | 'guarded'> = {},
): Standardised {
  const { input, scale } = guarded ? standardiseGuardedly(window) : standardisePlainly(window);
  return { input: prefilter?.(input) ?? input, scale };
}
