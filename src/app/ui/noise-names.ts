import type { AddedNoise, NoisyElectrode } from '../../experiment/setup.ts';
import { formatNumber } from '../../signal/text.ts';
import { electrodeName } from '../../simulate/electrodes.ts';
import { NOISES, type NoiseWeights } from '../../simulate/noise-kinds.ts';

export function kindsIn(weights: NoiseWeights): (typeof NOISES)[number][] {
  return NOISES.filter(({ id }) => weights[id]);
}

export function nameOfNoise(weights: NoiseWeights): string {
  return kindsIn(weights)
    .map(({ name }) => name)
    .join(' + ');
}

export function nameOfElectrode(electrode: NoisyElectrode): string {
  return electrode === 'every' ? 'every electrode' : `the ${electrodeName(electrode)} electrode`;
}

export function describeNoise({ weights, snrDb, electrode }: AddedNoise): string {
  return electrode
    ? `${nameOfNoise(weights)} on ${nameOfElectrode(electrode)}, at ${formatSnr(snrDb)} over all leads`
    : `${nameOfNoise(weights)} at ${formatSnr(snrDb)}`;
}

export function formatSnr(snrDb: number): string {
  return `${formatNumber(snrDb, snrDb % 1 ? 1 : 0)} dB`;
}
