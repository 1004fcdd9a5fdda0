// The flagship's graph: a U-Net over ten seconds, with self-attention at the coarse levels so that each beat is
// informed by the others. It predicts a correction to its input, and how wrong that correction may be.
import type { GraphBuilder } from '../../engine/graph/builder.ts';
import type { Layer } from '../../engine/graph/graph.ts';

export interface Level {
  channels: number;
  /** How much shorter than the level above. */
  stride: number;
  /** Attention blocks on the way down, and on the way up. */
  attention: [number, number];
}

export const LEVELS: Level[] = [
  { channels: 16, stride: 2, attention: [0, 0] }, // 1800 positions
  { channels: 32, stride: 2, attention: [0, 0] }, // 900
  { channels: 48, stride: 2, attention: [0, 0] }, // 450
  { channels: 64, stride: 2, attention: [1, 1] }, // 225
  { channels: 80, stride: 3, attention: [1, 1] }, // 75
  { channels: 96, stride: 3, attention: [1, 0] }, // 25
];

const CHANNELS_PER_HEAD = 32;
export const OUTER_TAPS = 8;

/** Gives the layers that the heads read and end in. `extra` is added where each level begins. */
export function addUNet(
  net: GraphBuilder,
  levels: Level[],
  extra: Layer[] = [],
): Record<'features' | 'estimate' | 'logError', Layer> {
  const input = net.last;

  function residualBlock(): void {
    const start = net.last;
    net.conv({ filters: start.channels, taps: 5, activation: 'leakyRelu' });
    net.conv({ filters: start.channels, taps: 3, plus: start, startGain: 0 });
  }

  function stage(attentionBlocks: number): void {
    for (let block = 0; block < Math.max(1, attentionBlocks); block++) {
      residualBlock();
      if (attentionBlocks > 0) net.selfAttention(Math.floor(net.last.channels / CHANNELS_PER_HEAD));
    }
  }

  const skips: Layer[] = [];
  for (const [level, { channels, stride, attention }] of levels.entries()) {
    net.conv({ filters: channels, taps: net.last === input ? OUTER_TAPS : 2 * stride, stride, plus: extra[level] });
    stage(attention[0]);
    skips.push(net.last);
  }
  for (let level = levels.length - 1; level > 0; level--) {
    const { stride } = levels[level];
    const skip = skips[level - 1];
    net.convTranspose({ filters: skip.channels, taps: 2 * stride, stride, plus: skip, startGain: 0.5 });
    stage(levels[level - 1].attention[1]);
  }

  const features = net.last;
  const head = { filters: 1, taps: OUTER_TAPS, stride: levels[0].stride, startGain: 0 };
  const logError = net
    .conv({ filters: 16, taps: 3, activation: 'leakyRelu' })
    .convTranspose({ ...head, startBias: -1 }).last;
  return { features, logError, estimate: net.from(features).convTranspose({ ...head, plus: input }).last };
}
