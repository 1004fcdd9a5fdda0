// The lab's own method: a U-Net on each lead alone, and a second one that mends each lead from the others.
import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { Graph } from '../../engine/graph/graph.ts';
import type { Network, NetworkMethod } from './network.ts';
import { networkMethod } from './network-method.ts';
import { addUNet, LEVELS, OUTER_TAPS } from './u-net.ts';

/** `windowSamples` must be a multiple of the strides' product, 144. */
export function flagshipGraph(windowSamples = 3600, levels = LEVELS): Graph {
  const net = new GraphBuilder(windowSamples);
  const { logError } = addUNet(net, levels);
  return net.build({ logError });
}

const LEVELS_WITH_CLUES = 4;

/** The same U-Net with clues at its finer levels, and a blend at its end. `together/hints.ts` makes its side inputs. */
function togetherGraph(): Graph {
  const net = new GraphBuilder(3600);
  const [clues, candidates] = [net.sideInput('clues', 8), net.sideInput('candidates', 4)];
  const heard = LEVELS.slice(0, LEVELS_WITH_CLUES).map(({ channels }, level) => {
    const stride = 2 ** (level + 1);
    const taps = Math.max(OUTER_TAPS, 2 * stride);
    return net.branch('clue', clues, () => net.conv({ filters: channels, taps, stride, startGain: 0 }));
  });
  const { features, estimate, logError } = addUNet(net, LEVELS, heard);
  const nearby = net.branch('share', clues, () => net.conv({ filters: 32, taps: OUTER_TAPS, stride: 2 }));
  const shares = net.branch('share', features, () =>
    net
      .conv({ filters: 32, taps: 3, activation: 'leakyRelu', plus: nearby })
      .convTranspose({ filters: candidates.channels, taps: OUTER_TAPS, stride: 2, startGain: 0, startBias: 0.15 }),
  );
  return net.from(shares).blend(estimate, candidates).build({ logError });
}

const ALONE: Network = {
  id: 'flagship',
  name: 'Flagship',
  graph: flagshipGraph(),
  bothPolarities: true,
  guarded: true,
};

export const TOGETHER_NETWORK: Network = {
  id: 'flagship-together',
  name: 'Flagship, leads together',
  graph: togetherGraph(),
  guarded: true,
  firstPass: ALONE,
};

export const flagship: NetworkMethod = {
  ...networkMethod({
    id: 'flagship',
    name: 'Flagship',
    family: 'flagship',
    summary: 'A U-Net with attention across beats. It also predicts its own error, and says when it is unsure.',
    networks: [ALONE],
  }),
  async prepare(_settings, models) {
    const { createTogetherDenoiser } = await import('./together/denoiser.ts');
    return createTogetherDenoiser(TOGETHER_NETWORK, models);
  },
};
