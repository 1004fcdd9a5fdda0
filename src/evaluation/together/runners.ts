// The two ways to denoise a set of simultaneous leads, both by the path that a user's file takes.
import { denoise, type Denoised } from '../../methods/denoise.ts';
import type { Denoiser } from '../../methods/method.ts';
import { denoiseTogether } from '../../methods/together/denoise.ts';
import { type Case, CASE_RATE_HZ, outputOf, type Runner } from '../cases.ts';
import { inTurn } from '../table.ts';

export type SetDenoiser = (leads: Case[]) => Promise<Denoised[]>;

export interface BothWays<T> {
  alone: T;
  together: T;
}

export function setDenoisers(denoiser: Denoiser): BothWays<SetDenoiser> {
  // Sets that differ in two leads share the others.
  const remembered = new WeakMap<Float32Array, Denoised>();
  return {
    alone: (leads) =>
      inTurn(leads, async ({ noisy, rateHz = CASE_RATE_HZ }) => {
        if (!remembered.has(noisy)) remembered.set(noisy, await denoise(denoiser, noisy, rateHz));
        return remembered.get(noisy)!;
      }),
    together: (leads) =>
      denoiseTogether(
        denoiser,
        leads.map(({ noisy }) => noisy),
        leads[0].rateHz ?? CASE_RATE_HZ,
        {
          names: leads.map(({ lead = '' }) => lead),
        },
      ),
  };
}

export async function bothWays<Way, Result>(
  { alone, together }: BothWays<Way>,
  work: (way: Way) => Promise<Result>,
): Promise<BothWays<Result>> {
  return { alone: await work(alone), together: await work(together) };
}

function momentOf({ record, startSeconds, noise }: Case): string {
  return `${record} ${startSeconds} ${noise}`;
}

/** For a check that scores one lead at a time. It denoises a case with those of `leads` that were recorded beside it. */
export function runnerAmong(leads: Case[], denoiseSet: SetDenoiser): Runner {
  const remembered = new Map<string, Denoised[]>();
  return async (testCase) => {
    const moment = momentOf(testCase);
    const set = leads.filter((lead) => momentOf(lead) === moment);
    if (!remembered.has(moment)) remembered.set(moment, await denoiseSet(set));
    return outputOf(testCase, remembered.get(moment)![set.findIndex(({ lead }) => lead === testCase.lead)]);
  };
}
