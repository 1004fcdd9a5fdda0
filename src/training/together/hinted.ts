import type { Model } from '../../engine/graph/model.ts';
import type { Network } from '../../methods/networks/network.ts';
import { standardise, upright } from '../../methods/networks/standardise.ts';
import { hintsFromFirstPass } from '../../methods/networks/together/denoiser.ts';
import { scaled } from '../../signal/samples.ts';
import { centred } from '../../signal/statistics.ts';
import type { Example } from '../examples.ts';

/** Takes a recording's leads in mV, and gives them as the second pass sees them. */
export async function withHints(firstPass: Model, network: Network, recording: Example[]): Promise<Example[]> {
  const standardised = recording.map(({ input }) => upright(standardise(input, network)));
  const hints = await hintsFromFirstPass(firstPass, [standardised.map(({ input }) => input)]);
  return standardised.map(({ input, scale }, lead) => ({
    input,
    target: scaled(centred(recording[lead].target), scale && 1 / scale),
    sideInputs: hints[lead],
  }));
}
