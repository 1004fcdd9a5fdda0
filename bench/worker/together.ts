// The flagship over several leads of one heart, together or each alone, by the path that a user's file takes.
import { busyWeights } from '../../src/engine/weights/values.ts';
import { flagship, TOGETHER_NETWORK } from '../../src/methods/networks/flagship.ts';
import { weightsFileName } from '../../src/methods/networks/shipped.ts';
import { encodeTunedModel } from '../../src/methods/networks/tuned.ts';
import { denoiseTogether } from '../../src/methods/together/denoise.ts';
import { planLeads } from '../../src/methods/together/plan.ts';
import { Random } from '../../src/signal/random.ts';
import { HOLTER_RATE_HZ, holterLead } from '../holter.ts';
import { interleave, warmUp } from '../timing.ts';
import { switchBackend } from './engine.ts';

const OWN_NOISE_MV = 0.03;

async function randomWeights(fileName: string): Promise<Uint8Array> {
  const network =
    fileName === weightsFileName(TOGETHER_NETWORK, 'lab') ? TOGETHER_NETWORK : TOGETHER_NETWORK.firstPass!;
  return encodeTunedModel({ name: 'Random', network, values: busyWeights(network) });
}

/** Milliseconds: together, then each alone. */
export async function timeTogether(leadCount: number, minutes: number): Promise<number[]> {
  await switchBackend('wasm');
  const denoiser = await flagship.prepare({}, randomWeights);
  const [heart, random] = [holterLead(minutes), new Random(leadCount)];
  // Noise of its own keeps a lead from being a sum of the others, which would cost nothing.
  const leads = Array.from({ length: leadCount }, () => heart.map((value) => value + OWN_NOISE_MV * random.normal()));
  const { groups } = planLeads(leads.map((samples) => ({ name: '', rateHz: HOLTER_RATE_HZ, samples })));
  if (groups.length > 1) throw new Error('The leads would be denoised apart.');
  const runs = [true, false].map((together) => () => denoiseTogether(denoiser, leads, HOLTER_RATE_HZ, { together }));
  await warmUp(runs);
  return interleave(5, runs);
}
