// Takes a method over all the leads of a recording: together where the method and the leads allow it.
import { type Denoised, denoiseGroup, type DenoiseOptions, type LeadNames } from '../denoise.ts';
import type { Denoiser } from '../method.ts';
import { type NamedLead, planApart, planLeads } from './plan.ts';

export interface DenoisedLeads {
  /** In the order given. */
  leads: Denoised[];
  /** Which leads were not denoised together, and why. */
  notes: string[];
}

export interface TogetherOptions extends DenoiseOptions {
  /** False denoises each lead alone, which is all that most methods can do. */
  together?: boolean;
}

/** The leads may differ in rate and length, and need not be of one heart. */
export async function denoiseNamedLeads(
  denoiser: Denoiser,
  leads: NamedLead[],
  { together = true, onProgress, ...options }: TogetherOptions = {},
): Promise<DenoisedLeads> {
  const { groups, notes } = together && denoiser.runTogether ? planLeads(leads) : planApart(leads);
  const denoised: Denoised[] = [];
  let doneCount = 0;
  for (const group of groups) {
    const members = group.map((position) => leads[position]);
    const inputs = members.map(({ samples }) => samples);
    const results = await denoiseGroup(denoiser, inputs, members[0].rateHz, {
      ...options,
      names: members.map(({ name }) => name),
      onProgress: (share) => onProgress?.((doneCount + share * group.length) / leads.length),
    });
    for (const [index, position] of group.entries()) denoised[position] = results[index];
    doneCount += group.length;
  }
  return { leads: denoised, notes };
}

/** The same for leads of one rate, without the notes. */
export async function denoiseTogether(
  denoiser: Denoiser,
  leads: Float32Array[],
  rateHz: number,
  { names = [], ...options }: TogetherOptions & LeadNames = {},
): Promise<Denoised[]> {
  const named = leads.map((samples, position) => ({ name: names[position] ?? '', rateHz, samples }));
  return (await denoiseNamedLeads(denoiser, named, options)).leads;
}
