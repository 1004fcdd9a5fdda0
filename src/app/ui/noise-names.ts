import type { AddedNoise } from '../../experiment/setup.ts';
import { formatNumber } from '../../signal/text.ts';
import { NOISES, type NoiseWeights } from '../../simulate/noise-kinds.ts';

export function kindsIn(weights: NoiseWeights): (typeof NOISES)[number][] {
  return NOISES.filter(({ id }) => weights[id]);
}

export function nameOfNoise(weights: NoiseWeights): string {
  return kindsIn(weights)
    .map(({ name }) => name)
    .join(' + ');
}

export function describeNoise({ weights, snrDb }: AddedNoise): string {
  return `${nameOfNoise(weights)} at ${formatSnr(snrDb)}`;
}

export function formatSnr(snrDb: number): string {
  return `${formatNumber(snrDb, snrDb % 1 ? 1 : 0)} dB`;
}
