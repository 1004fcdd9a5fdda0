// The weight files of public/models.
import { decodeWeights } from '../../engine/weights/file.ts';
import type { WeightValues } from '../../engine/weights/values.ts';
import { InputError, messageOf } from '../../signal/errors.ts';
import type { ModelSource } from '../method.ts';
import { checkFileFits } from './fingerprint.ts';
import type { Network } from './network.ts';

/**
 * Lab weights denoise a person's signal. The flagship's are made in three stages: pretrained on added noise, then
 * broad, then lab. The others exist to reproduce a published table.
 */
export type WeightSet = 'lab' | 'pretrained' | 'broad' | 'paper' | 'paper-white' | 'leaderboard-1' | 'leaderboard-2';

export function weightsFileName(network: Network, set: WeightSet): string {
  return `${network.id}-${set}.weights`;
}

export async function loadShippedWeights(models: ModelSource, network: Network, set: WeightSet): Promise<WeightValues> {
  const fileName = weightsFileName(network, set);
  const bytes = await models(fileName).catch((error: unknown) => {
    throw error instanceof InputError
      ? error
      : new InputError(`The weight file ${fileName} could not be loaded: ${messageOf(error)}`);
  });
  const file = decodeWeights(bytes, `The weight file ${fileName}`);
  checkFileFits(file, network, `The weight file ${fileName}`);
  return file.values;
}
